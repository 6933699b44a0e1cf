import { existsSync } from "node:fs";
import { findProfilesConfig } from "@hyprgraft/daemon";
import type { Hyprland } from "@hyprgraft/ipc";
import {
  defaultConfigFile,
  type LidState,
  type PowerState,
  type ProfilesConfig,
  ProfilesError,
  readSituation,
  requireConfig,
  type Situation,
} from "@hyprgraft/profiles";
import { expandPath, printable } from "@hyprgraft/user-files";
import { CliError, ExitCode } from "../exit.ts";
import { print, printDiagnostics } from "../output.ts";

export interface ProfilesOptions {
  config?: string;
  power?: PowerState;
  lid?: LidState;
  json?: boolean;
}

export async function configFile({ config }: ProfilesOptions): Promise<string> {
  if (config !== undefined) return expandPath(config);
  return (await findProfilesConfig()) ?? defaultConfigFile();
}

export async function openConfig(options: ProfilesOptions): Promise<ProfilesConfig> {
  const file = await configFile(options);
  if (options.config !== undefined || existsSync(file)) return requireConfig(file);
  const hint = "`hyprgraft profiles freeze NAME` starts it with the current layout.";
  throw new CliError(ExitCode.environment, `there are no profiles: ${file} does not exist`, hint);
}

/** What is so, but for the states that the options suppose. */
export async function supposedSituation(
  config: ProfilesConfig,
  hyprland: Hyprland | undefined,
  { power, lid }: ProfilesOptions,
): Promise<Situation> {
  const real = await readSituation(config, {
    hyprland,
    powerEvents: power && false,
    lidEvents: lid && false,
    onWarning: (message) => print(`warning: ${printable(message)}`, process.stderr),
  });
  return { ...real, power: power ?? real.power, lid: lid ?? real.lid };
}

export function explainMistakes<Args extends unknown[]>(action: (...args: Args) => Promise<void>) {
  return (...args: Args) =>
    action(...args).catch((error: unknown) => {
      if (!(error instanceof ProfilesError)) throw error;
      printDiagnostics(error.diagnostics, process.stderr);
      process.exitCode = ExitCode.usage;
    });
}
