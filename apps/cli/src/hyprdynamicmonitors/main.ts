import { connectHyprland } from "@hyprgraft/ipc";
import {
  createConfigIfMissing,
  defaultConfigFile,
  freezeProfile,
  type Log,
  prepareDestination,
  readSituation,
  requireConfig,
  validateProfiles,
} from "@hyprgraft/profiles";
import { expandPath, FileError, formatDiagnostic, hasErrors } from "@hyprgraft/user-files";
import manifest from "../../package.json" with { type: "json" };
import { type Invocation, isCommand, parseArguments, UsageError } from "./arguments.ts";
import { completionScript } from "./completion.ts";
import { helpText } from "./help.ts";
import { createLog } from "./log.ts";
import { runService } from "./run.ts";

/** Part of the file that the original's `freeze` writes, which ours matches byte for byte. */
const FROZEN_HEADER = `# Generated with hyprdynamicmonitors freeze.
# This is a template that you can edit, it is just a starter that pulled your current monitor setup,
# adjust as needed.
# You can use templates here etc, see https://github.com/fiffeek/hyprdynamicmonitors/blob/main/examples/basic/hyprconfigs/template.go.tmpl.
# Monitors are given arbitrary tags (the "monitor" prefix and the ID coming from hyprland).
# If you are using tui to edit, leave this at the end of your file (the last monitor config applies)
# and leave the markers.
`;

const NO_TUI =
  "The terminal editor is not offered. `hyprgraft profiles status` draws the layout and scores " +
  "the profiles, and `hyprgraft profiles freeze NAME` saves the layout as one.";

async function validate(file: string, log: Log): Promise<number> {
  const diagnostics = await validateProfiles(file);
  for (const found of diagnostics)
    log[found.severity === "error" ? "error" : "warn"](formatDiagnostic(found));
  const failed = hasErrors(diagnostics);
  if (failed) log.error("Configuration validation failed");
  else log.info("Configuration is valid");
  return failed ? 1 : 0;
}

async function freeze(file: string, { values }: Invocation, log: Log): Promise<number> {
  const name = values.get("profile-name") ?? "";
  const config = await requireConfig(file);
  await using hyprland = await connectHyprland();
  const { monitors } = await readSituation(config, {
    hyprland,
    powerEvents: false,
    lidEvents: false,
  });
  const location = values.get("config-file-location") || undefined;
  const { template } = freezeProfile(config, monitors, { name, location, header: FROZEN_HEADER });
  log.info(`Added profile "${name}" to ${file}, with its layout in ${template}`);
  return 0;
}

async function prepare(file: string, log: Log): Promise<number> {
  for (const { path, backup } of prepareDestination(await requireConfig(file))) {
    log.info(
      `${path} no longer switches a monitor off${backup ? `; the old file is ${backup}` : ""}`,
    );
  }
  return 0;
}

/** What needs no config. */
function textFor({ command, argument, switches }: Invocation): string | undefined {
  if (switches.get("help")) return helpText(command);
  if (command === "help") return helpText(argument && isCommand(argument) ? argument : undefined);
  if (switches.get("version"))
    return `hyprdynamicmonitors version 1.4.0 (hyprgraft ${manifest.version})`;
  if (command === "completion") return completionScript(argument, !switches.get("no-descriptions"));
  return undefined;
}

async function perform(invocation: Invocation, log: Log): Promise<number> {
  const { command, switches, values } = invocation;
  const text = textFor(invocation);
  if (text !== undefined) {
    process.stdout.write(`${text}\n`);
    return 0;
  }
  if (command === "tui") throw new UsageError(NO_TUI);
  if (command === "freeze" && !values.get("profile-name")) {
    throw new UsageError(
      'required flag "profile-name" is not set. Try: freeze --profile-name desk',
    );
  }
  const file = expandPath(values.get("config") ?? defaultConfigFile());
  if (!switches.get("dry-run") && createConfigIfMissing(file)) log.info(`Created ${file}`);
  if (command === "validate") return validate(file, log);
  if (command === "freeze") return freeze(file, invocation, log);
  return command === "prepare" ? prepare(file, log) : runService(file, invocation, log);
}

/** Resolves to the exit code. As in the original, every failure is 1. */
export async function main(args: readonly string[]): Promise<number> {
  let log = createLog({ debug: false, json: false });
  try {
    const invocation = parseArguments(args);
    const on = (name: string) => invocation.switches.get(name) ?? false;
    log = createLog({ debug: on("debug") || on("verbose"), json: on("enable-json-logs-format") });
    return await perform(invocation, log);
  } catch (error) {
    const hint = error instanceof FileError && error.hint ? `. ${error.hint}` : "";
    log.error(`${error instanceof Error ? error.message : String(error)}${hint}`);
    return 1;
  }
}
