import { dirname, join } from "node:path";
import type { FileSystem } from "@hyprgraft/hyprlang";
import { type MigrateOptions, migrateConfig } from "../migrate.ts";

export const HOME = "/home/kim";
const FOLDER = `${HOME}/.config/hypr`;

/** The text of hyprland.conf, or files by their path from its folder. */
export type Config = string | Record<string, string>;

export const filesOf = (config: Config) =>
  typeof config === "string" ? { "hyprland.conf": config } : config;

function fileSystem(config: Config): FileSystem {
  const texts = new Map(
    Object.entries(filesOf(config)).map(([name, text]) => [join(FOLDER, name), text]),
  );
  const list = (path: string) => {
    const inside = [...texts.keys()].filter((file) => file.startsWith(join(path, "/")));
    return [
      ...new Set(inside.map((file) => file.slice(join(path, "/").length).split("/")[0] ?? "")),
    ];
  };
  return {
    read: (path) => texts.get(path) ?? "",
    kind: (path) =>
      texts.has(path)
        ? "file"
        : list(path).length > 0 || dirname(path) === path
          ? "directory"
          : undefined,
    list,
    realPath: (path) => path,
  };
}

export async function migrated(config: Config, { env, ...options }: MigrateOptions = {}) {
  const files = fileSystem(config);
  const migration = await migrateConfig(`${FOLDER}/hyprland.conf`, {
    ...options,
    files,
    env: { HOME, ...env },
  });
  const modules = Object.fromEntries(migration.files.map(({ path, text }) => [path, text]));
  return { ...migration, modules, lua: modules["hyprland.lua"] ?? "" };
}
