import { existsSync } from "node:fs";
import { join } from "node:path";
import { findHyprlandConfig, type Hyprland } from "@hyprgraft/ipc";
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

/** The hyprlang config that Hyprland runs on or, with none running, would start on. */
export function findHyprlandConf(env: Environment, hyprland?: Hyprland): string | undefined {
  const path = hyprland?.dialect === "lua" ? undefined : findHyprlandConfig(hyprland, env);
  return path && !path.endsWith(".lua") && existsSync(path) ? path : undefined;
}
