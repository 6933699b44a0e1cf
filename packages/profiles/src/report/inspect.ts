import { existsSync } from "node:fs";
import type { Hyprland } from "@hyprgraft/ipc";
import type { Environment } from "@hyprgraft/user-files";
import { adviceToLoad, configLoads } from "../apply/main-config.ts";
import { luaPathOf } from "../apply/paths.ts";
import { monitorRulesOf } from "../apply/profile-rules.ts";
import { whatDidNotTake } from "../apply/read-back.ts";
import { connectedMonitors } from "../apply/screens.ts";
import { describeError } from "../errors.ts";
import type { Match } from "../matching/choose.ts";
import type { Log, ProfilesConfig, Situation } from "../model.ts";
import { renderProfile } from "../render/render-profile.ts";
import { type SensorOptions, Sensors } from "../service/sensors.ts";

export interface InspectOptions extends SensorOptions {
  /** Without it, no monitor is connected. */
  hyprland?: Hyprland;
  env?: Environment;
  /** Told when the power or lid state cannot be read. */
  onWarning?(message: string): void;
}

/** The monitors, power line and lid as they are now, read as the service would read them. */
export async function readSituation(
  config: ProfilesConfig,
  options: InspectOptions,
): Promise<Situation> {
  const { hyprland, env = process.env, onWarning: warn = () => {} } = options;
  const log: Log = { debug() {}, info() {}, warn, error: warn };
  using sensors = new Sensors({ ...options, env, log });
  await sensors.follow(config);
  return { monitors: hyprland ? await connectedMonitors(hyprland) : [], ...sensors.state };
}

/** Where the match's monitors are not as its profile says, or why that cannot be rendered. */
export function readBack(match: Match): string[] {
  try {
    return whatDidNotTake(
      monitorRulesOf(renderProfile(match), { file: match.profile.file }),
      match.situation.monitors,
    );
  } catch (error) {
    return describeError(error).split("\n").slice(0, 1);
  }
}

/** Advice with the line to add, if a profile has been written that Hyprland's config does not load. */
export async function checkLoaded(
  { destination }: ProfilesConfig,
  hyprland: Hyprland,
  env: Environment = process.env,
): Promise<string | undefined> {
  const path = hyprland.dialect === "lua" ? luaPathOf(destination) : destination;
  if (!existsSync(path) || (await configLoads(hyprland, path, env))) return undefined;
  return adviceToLoad(hyprland, path, env);
}
