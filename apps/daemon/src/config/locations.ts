import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Hyprland } from "@hyprgraft/ipc";
import { configHome, type Environment, homeFolder } from "@hyprgraft/user-files";

/** Where the daemon's config may be, in the order that they are tried. */
export function configCandidates(env: Environment): string[] {
  const names = [
    "hyprgraft/config.toml",
    "pypr/config.toml",
    "hypr/pyprland.toml",
    "hypr/pyprland.json",
  ];
  return names.map((name) => join(configHome(env), name));
}

export function findConfig(env: Environment): string | undefined {
  return configCandidates(env).find((path) => existsSync(path));
}

export function findProfiles(env: Environment): string | undefined {
  const folders = [configHome(env), join(homeFolder(env), ".config")];
  const paths = folders.map((folder) => join(folder, "hyprdynamicmonitors/config.toml"));
  return paths.find((path) => existsSync(path));
}

function configArgument(pid: number | undefined): string | undefined {
  try {
    const args = readFileSync(`/proc/${pid}/cmdline`, "utf8").split("\0");
    const named = args.find((_, at) => args[at - 1] === "--config" || args[at - 1] === "-c");
    return named && resolve(`/proc/${pid}/cwd`, named);
  } catch {
    return undefined;
  }
}

/** The hyprlang config that Hyprland runs on or, with none running, would start on. */
export function findHyprlandConf(env: Environment, hyprland?: Hyprland): string | undefined {
  const folder = join(configHome(env), "hypr");
  const usesLua = hyprland ? hyprland.dialect === "lua" : existsSync(join(folder, "hyprland.lua"));
  if (usesLua) return undefined;
  const named = configArgument(hyprland?.instance.pid) || env.HYPRLAND_CONFIG;
  const path = named || join(folder, "hyprland.conf");
  return !path.endsWith(".lua") && existsSync(path) ? path : undefined;
}
