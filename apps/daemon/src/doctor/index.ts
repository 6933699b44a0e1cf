import { type ConfigOptions, loadConfig } from "../config/load.ts";
import { findHyprlandConf } from "../config/locations.ts";
import { sourceId } from "../config/plugin-sources.ts";
import { connectSession } from "../session.ts";
import { validate } from "../validate.ts";
import { checkConfigs, checkProfiles } from "./configs.ts";
import type { Finding } from "./finding.ts";
import { checkNative } from "./native.ts";
import { checkPrograms } from "./programs.ts";
import { checkDaemon } from "./rivals.ts";
import { checkDialect, checkSession } from "./session.ts";

export type { Finding };

/** What is right and wrong with this set-up. It changes nothing, and runs no command of a config. */
export async function diagnose(options: ConfigOptions = {}): Promise<Finding[]> {
  const { env = process.env } = options;
  const session = await connectSession(env).catch((error: Error) => error);
  const { hyprland, niri } = session instanceof Error ? {} : session;
  try {
    const hyprlandConf = niri ? undefined : findHyprlandConf(env, hyprland);
    const config = await loadConfig(options, hyprlandConf);
    const validation = await validate(options);
    const profiles = validation.valid ? validation.profiles : undefined;
    const hasBridge = config.sources.map(sourceId).includes("legacy_hyprctl");
    return [
      checkSession(session, env),
      ...(await checkDialect({ hyprland, hyprlandConf, hasBridge })),
      ...checkConfigs(validation, env),
      ...(profiles && hyprland ? await checkProfiles(profiles, hyprland, env) : []),
      ...(await checkPrograms(config, env)),
      ...(await checkDaemon(env)),
      ...(await checkNative(hyprland, env)),
    ];
  } finally {
    await (hyprland ?? niri)?.dispose();
  }
}
