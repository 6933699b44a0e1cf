import { type Environment, expandPath, homeFolder } from "@hyprgraft/user-files";
import { valueAt } from "@hyprgraft/user-files/toml";
import { type ConfigOptions, type LoadedConfig, loadConfig } from "../../config/load.ts";

/** The daemon's working folder is an accident of how it was started. */
export const resolveProfilesFile = (written: string, env: Environment) =>
  expandPath(written, { env, base: homeFolder(env) });

export function profilesFileIn(config: LoadedConfig, env: Environment): string | undefined {
  const written = valueAt(config.section("profiles").value, ["file"]);
  return typeof written === "string" ? resolveProfilesFile(written, env) : undefined;
}

/** The hyprdynamicmonitors config that a daemon with these options would run, if any. */
export async function findProfilesConfig(options: ConfigOptions = {}): Promise<string | undefined> {
  return profilesFileIn(await loadConfig(options), options.env ?? process.env);
}
