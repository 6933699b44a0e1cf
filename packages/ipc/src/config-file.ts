import { existsSync, readFileSync, readlinkSync } from "node:fs";
import { isAbsolute, join, resolve } from "node:path";
import type { ConnectOptions, Hyprland } from "./api.ts";

type Environment = NonNullable<ConnectOptions["env"]>;

function configArgument(pid: number): string | undefined {
  try {
    const words = readFileSync(`/proc/${pid}/cmdline`, "utf8").split("\0");
    return words.findLast((_, at) => words[at - 1] === "--config" || words[at - 1] === "-c");
  } catch {
    return undefined;
  }
}

function resolveFor(pid: number | undefined, path: string): string | undefined {
  if (pid === undefined || isAbsolute(path)) return resolve(path);
  try {
    return resolve(readlinkSync(`/proc/${pid}/cwd`), path);
  } catch {
    // The kernel hides it if Hyprland was given capabilities.
    return undefined;
  }
}

function configFolders({ XDG_CONFIG_HOME, HOME, XDG_CONFIG_DIRS = "" }: Environment): string[] {
  const own = [XDG_CONFIG_HOME, HOME && join(HOME, ".config")];
  return [...own, ...XDG_CONFIG_DIRS.split(":"), "/etc/xdg"].flatMap((folder) => folder || []);
}

/**
 * The config that a session runs or, given none, that Hyprland would start with. No request names
 * it, so this follows Hyprland's own steps. One that was named at start may have gone since.
 */
export function findHyprlandConfig(
  session?: Pick<Hyprland, "instance" | "dialect">,
  env: Environment = process.env,
): string | undefined {
  const pid = session?.instance.pid;
  const named = (pid && configArgument(pid)) || env.HYPRLAND_CONFIG;
  if (named) return resolveFor(pid, named);
  const endings = session ? [session.dialect === "lua" ? "lua" : "conf"] : ["lua", "conf"];
  return endings
    .flatMap((ending) => configFolders(env).map((at) => join(at, "hypr", `hyprland.${ending}`)))
    .find((path) => existsSync(path));
}
