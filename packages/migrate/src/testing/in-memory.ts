import { join } from "node:path";
import { memoryFiles } from "@hyprgraft/hyprlang";
import { type MigrateOptions, migrateConfig } from "../migrate.ts";

const HOME = "/home/kim";
const FOLDER = `${HOME}/.config/hypr`;

/** The text of hyprland.conf, or files by their path from its folder. */
export type Config = string | Record<string, string>;

export const filesOf = (config: Config) =>
  typeof config === "string" ? { "hyprland.conf": config } : config;

export async function migrated(config: Config, { env, ...options }: MigrateOptions = {}) {
  const texts = Object.entries(filesOf(config)).map(([name, text]) => [join(FOLDER, name), text]);
  const files = memoryFiles(Object.fromEntries(texts));
  const migration = await migrateConfig(`${FOLDER}/hyprland.conf`, {
    ...options,
    files,
    env: { HOME, ...env },
  });
  const modules = Object.fromEntries(migration.files.map(({ path, text }) => [path, text]));
  return { ...migration, modules, lua: modules["hyprland.lua"] ?? "" };
}
