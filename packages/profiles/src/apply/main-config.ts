import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, relative, resolve } from "node:path";
import { findHyprlandConfig, type Hyprland, isAtLeast, toLua } from "@hyprgraft/ipc";
import { sourcedFiles } from "@hyprgraft/migrate/runtime";
import type { Environment } from "@hyprgraft/user-files";
import { LOADED_MARK } from "./lua-file.ts";
import { realPath } from "./paths.ts";

const PROBE_START = "loaded:\n";
/** `eval` returns no values, and 0.55 has no `repl`, so the answer travels as an error. */
const LIST_LOADED = `local files = { ${LOADED_MARK} }
for name in pairs(package.loaded) do
  files[#files + 1] = name:find("/") and name or nil
  files[#files + 1] = package.searchpath(name, package.path)
end
error(${toLua(PROBE_START)} .. table.concat(files, "\\n"), 0)`;

async function loadedLuaFiles(hyprland: Hyprland, env: Environment): Promise<string[]> {
  const [, list = ""] = (await hyprland.request(`eval ${LIST_LOADED}`)).split(PROBE_START);
  const base = dirname(findHyprlandConfig(hyprland, env) ?? "/");
  const files = list.split("\n").map((name) => resolve(base, name.replace(/^~/, env.HOME ?? "~")));
  return files.flatMap((file) => [file, `${file}.lua`]);
}

/** `dofile` leaves no trace in the session, and a profile written in Lua sets no mark. */
function callsDofile(main: string, path: string): boolean {
  const code = readFileSync(main, "utf8").replace(/--.*/g, "");
  const calls = code.match(/\bdofile\b.*/g) ?? [];
  return calls.some((call) => call.includes(`/${basename(path)}`));
}

/** Whether the session's config loads the file. If that cannot be told, it is taken to. */
export async function configLoads(hyprland: Hyprland, path: string, env: Environment) {
  const isIt = (file: string) => realPath(file) === realPath(path);
  const main = findHyprlandConfig(hyprland, env);
  const isReadable = main !== undefined && existsSync(main);
  if (hyprland.dialect !== "lua") return !isReadable || sourcedFiles(main, { env }).some(isIt);
  if ((await loadedLuaFiles(hyprland, env)).some(isIt)) return true;
  return isReadable && callsDofile(main, path);
}

/** Says that the config does not load the file, and gives the line that would. */
export function adviceToLoad(hyprland: Hyprland, path: string, env: Environment): string {
  const main = findHyprlandConfig(hyprland, env);
  const module = relative(dirname(main ?? "/"), path).replace(/\.lua$/, "");
  let line = `source = ${path}`;
  if (hyprland.dialect === "lua") {
    const loader = isAtLeast(hyprland.version, "0.56") ? "require" : "dofile";
    const byName = main && !module.includes(".");
    line = byName ? `require(${toLua(module.replaceAll("/", "."))})` : `${loader}(${toLua(path)})`;
  }
  return (
    `Your Hyprland config does not load ${path}, so the profile holds only while this service runs. ` +
    `Add this line to ${main ?? "it"}: ${line}`
  );
}
