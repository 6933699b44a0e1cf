import type { Environment } from "@hyprgraft/user-files";
import { valueAt } from "@hyprgraft/user-files/toml";
import { resolveProfilesFile } from "../plugins/profiles/file.ts";
import { type ConfigOptions, type LoadedConfig, loadConfig } from "./load.ts";

export function profilesFileIn(config: LoadedConfig, env: Environment): string | undefined {
  const written = valueAt(config.section("profiles").value, ["file"]);
  return typeof written === "string" ? resolveProfilesFile(written, env) : undefined;
}

/** The hyprdynamicmonitors config that a daemon with these options would run, if any. */
export async function findProfilesConfig(options: ConfigOptions = {}): Promise<string | undefined> {
  return profilesFileIn(await loadConfig(options), options.env ?? process.env);
}
