import { existsSync, readFileSync, readlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Hyprland } from "@hyprgraft/ipc";
import { configHome, homeFolder } from "@hyprgraft/user-files";

/** No request names the config file, but the compositor's command line may. */
function givenAtStart(pid: number | undefined): string | undefined {
  try {
    const words = readFileSync(`/proc/${pid}/cmdline`, "utf8").split("\0");
    const path = words.find((_, at) => words[at - 1] === "--config" || words[at - 1] === "-c");
    return !path || path.startsWith("/") ? path : resolve(readlinkSync(`/proc/${pid}/cwd`), path);
  } catch {
    return undefined;
  }
}

/** The config that this session runs, or else the one that Hyprland would start with. */
export function findHyprlandConfig(session?: Hyprland): string | undefined {
  const { HYPRLAND_CONFIG, XDG_CONFIG_DIRS = "" } = process.env;
  const given = (session && givenAtStart(session.instance.pid)) || HYPRLAND_CONFIG;
  if (given) return resolve(given);
  const folders = [configHome(), join(homeFolder(), ".config"), ...XDG_CONFIG_DIRS.split(":")];
  const endings = session ? [session.dialect === "lua" ? "lua" : "conf"] : ["lua", "conf"];
  return endings
    .flatMap((ending) =>
      [...folders.filter(Boolean), "/etc/xdg"].map((at) => join(at, "hypr", `hyprland.${ending}`)),
    )
    .find(existsSync);
}
