import { HYPRLAND_VERSIONS } from "@hyprgraft/sandbox";
import { type Command, Option } from "commander";
import { addExamples } from "../help.ts";
import { runSandbox } from "../run-sandbox.ts";

export function define(command: Command): void {
  command
    .description(
      "Run a command, or your shell, inside a throw-away Hyprland that has no screen and shares nothing with your session. It exits with the command's code.",
    )
    .argument("[command...]", "a program and its arguments (default: $SHELL)")
    .addOption(
      new Option(
        "--hyprland <version>",
        "the version (default: the one on PATH, else 0.56)",
      ).choices(HYPRLAND_VERSIONS),
    )
    .addOption(
      new Option("--dialect <name>", "the language of the minimal config (default: lua)").choices([
        "lua",
        "hyprlang",
      ]),
    )
    .option("--config <file>", "a Hyprland config to use instead; its commands run")
    .option("--screenshot <file>", "save a PNG when the command has ended")
    .passThroughOptions()
    .action(runSandbox);
  addExamples(
    command,
    "hyprgraft sandbox -- hyprctl monitors",
    "hyprgraft sandbox --hyprland 0.57 -- hyprgraft daemon --plugin counter.ts",
  );
}
