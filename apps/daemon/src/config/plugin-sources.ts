import { existsSync } from "node:fs";
import { join } from "node:path";
import { configHome, type Diagnostic, didYouMean, type Environment } from "@hyprgraft/user-files";
import { builtins } from "../builtins.ts";
import { resolveBeside } from "./read-tree.ts";

export type PluginSource = { builtin: string } | { file: string };

interface SearchOptions {
  env: Environment;
  /** The config's `plugins_paths`. */
  paths: readonly string[];
  /** The file that names the plugin. */
  namedIn?: string;
}

const EXTENSIONS = [".ts", ".mts", ".js", ".mjs"];

export const sourceId = (source: PluginSource) => ("file" in source ? source.file : source.builtin);

export async function importSource(source: PluginSource) {
  if ("file" in source) return source.file;
  const load = builtins[source.builtin];
  if (!load) throw new Error(`${source.builtin} is not a built-in plugin`);
  return (await load()).default;
}

/** What an entry of `plugins` means, or why it means nothing. */
export function findPlugin(
  entry: string,
  { env, paths, namedIn }: SearchOptions,
): PluginSource | Diagnostic {
  if (Object.hasOwn(builtins, entry)) return { builtin: entry };
  const named = entry.replace(/^pyprland\.plugins\./, "");
  if (Object.hasOwn(builtins, named)) return { builtin: named };

  const folders = [
    join(configHome(env), "hyprgraft/plugins"),
    ...paths.map((path) => resolveBeside(path, namedIn, env)),
  ];
  const within = (...names: string[]) =>
    folders
      .flatMap((folder) => names.map((name) => join(folder, name)))
      .find((path) => existsSync(path));
  const hasExtension = EXTENSIONS.some((extension) => entry.endsWith(extension));
  const isPython = entry.endsWith(".py");
  if (!isPython && (hasExtension || entry.includes("/"))) {
    const file = resolveBeside(entry, namedIn, env);
    return { file: existsSync(file) || entry.includes("/") ? file : (within(entry) ?? file) };
  }

  const name = entry.replace(/^external:/, "");
  const stems = [name, `${name}/index`, `${name}/${name}`];
  const file = within(...stems.flatMap((stem) => EXTENSIONS.map((extension) => stem + extension)));
  if (file) return { file };
  if (name !== entry || name.includes(".") || within(`${name}.py`, `${name}/__init__.py`)) {
    return {
      severity: "warning",
      code: "python-plugin",
      message: `${entry} is a Python plugin, which cannot load: hyprgraft runs TypeScript and JavaScript`,
      hint: "The other plugins run without it. `hyprgraft new NAME` starts a replacement.",
    };
  }
  return {
    severity: "error",
    code: "unknown-plugin",
    message: `there is no plugin named "${entry}"`,
    hint:
      didYouMean(entry, Object.keys(builtins)) ??
      `It is not built in, and there is no ${name}.ts in ${folders.join(" or ")}.`,
  };
}
