import { existsSync } from "node:fs";
import { join } from "node:path";
import { configHome, type Environment, homeFolder, replaceFile } from "@hyprgraft/user-files";
import { isLink } from "../apply/paths.ts";

const STARTER = `[general]
destination = "$HOME/.config/hypr/monitors.conf"

# Save the current layout as a profile with: hyprgraft profiles freeze NAME
`;

/** hyprdynamicmonitors ignores XDG_CONFIG_HOME, so its own place counts too. */
export function defaultConfigFile(env: Environment = process.env): string {
  const name = "hyprdynamicmonitors/config.toml";
  const standard = join(configHome(env), name);
  const original = join(homeFolder(env), ".config", name);
  return existsSync(standard) || !existsSync(original) ? standard : original;
}

/** Writes a config with no profiles where there is none, and says whether it did. */
export function createConfigIfMissing(file: string): boolean {
  if (existsSync(file) || isLink(file)) return false;
  replaceFile(file, STARTER);
  return true;
}
