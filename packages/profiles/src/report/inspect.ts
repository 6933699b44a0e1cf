import type { Hyprland } from "@hyprgraft/ipc";
import type { Environment } from "@hyprgraft/user-files";
import { monitorRulesOf } from "../apply/plan.ts";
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
      monitorRulesOf(renderProfile(match), match.profile.file),
      match.situation.monitors,
    );
  } catch (error) {
    return describeError(error).split("\n").slice(0, 1);
  }
}
