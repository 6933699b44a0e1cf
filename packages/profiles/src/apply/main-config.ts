import { existsSync, readFileSync, readlinkSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { type Hyprland, isAtLeast, toLua } from "@hyprgraft/ipc";
import { sourcedFiles } from "@hyprgraft/migrate/runtime";
import { configHome, type Environment } from "@hyprgraft/user-files";
import { LOADED_MARK } from "./lua-file.ts";
import { realPath } from "./paths.ts";

/** No request names the config file, so this follows Hyprland's own steps. */
function mainConfigOf({ instance, dialect }: Hyprland, env: Environment): string | undefined {
  try {
    const process = `/proc/${instance.pid}`;
    const args = readFileSync(`${process}/cmdline`, "utf8").split("\0");
    const flag = args.findIndex((arg) => arg === "--config" || arg === "-c");
    const given = flag < 0 ? env.HYPRLAND_CONFIG : args[flag + 1];
    if (given)
      return given.startsWith("/") ? given : resolve(readlinkSync(`${process}/cwd`), given);
    return join(configHome(env), "hypr", dialect === "lua" ? "hyprland.lua" : "hyprland.conf");
  } catch {
    return undefined;
  }
}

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
  const base = dirname(mainConfigOf(hyprland, env) ?? "/");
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
  const main = mainConfigOf(hyprland, env);
  const isReadable = main !== undefined && existsSync(main);
  if (hyprland.dialect !== "lua") return !isReadable || sourcedFiles(main, { env }).some(isIt);
  if ((await loadedLuaFiles(hyprland, env)).some(isIt)) return true;
  return isReadable && callsDofile(main, path);
}

/** Says that the config does not load the file, and gives the line that would. */
export function adviceToLoad(hyprland: Hyprland, path: string, env: Environment): string {
  const main = mainConfigOf(hyprland, env);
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
