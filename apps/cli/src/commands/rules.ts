import { type Command, Option } from "commander";
import { addExamples } from "../help.ts";
import { runExplain } from "../rules/run-explain.ts";
import { runUpgrade } from "../rules/run-upgrade.ts";

const WINDOW_FLAGS = ["class", "title", "initialTitle", "floating", "xwayland"];

function defineExplain(command: Command) {
  command
    .summary("Say which rules hit a window, and why others do not")
    .description(
      "Say which rules hit a window, which nearly do, and what overrides what. " +
        "It takes the focused window, the one that a selector names, or one that you describe, " +
        "which needs no compositor. It runs none of the config's commands.",
    )
    .argument("[selector]", "an open window, such as class:foot, title:.*Mail or pid:1234")
    .option("--config <file>", "hyprland.conf or hyprland.lua (default: the one in use)")
    .option("--class <class>", "describe a window by its class")
    .option("--title <title>", "describe a window by its title")
    .option("--initial-title <title>", "the title that it opens with, if that is another")
    .option("--floating", "it floats with no rule, as a dialog does")
    .option("--xwayland", "it is an X11 window")
    .addOption(
      new Option("--layer <namespace>", "explain the layer rules of a bar or launcher").conflicts(
        WINDOW_FLAGS,
      ),
    )
    .addOption(
      new Option(
        "--target <version>",
        "the Hyprland that loads a Lua config (default: the running one, or else 0.57)",
      ).choices(["0.55", "0.56", "0.57"]),
    )
    .option(
      "--modules <dir>",
      "another folder that a Lua config may load modules from; can be repeated",
      (folder, others: string[] = []) => [...others, folder],
    )
    .option("--json", "print the explanation as JSON")
    .action(runExplain);
  addExamples(
    command,
    "sleep 3; hyprgraft rules explain",
    "hyprgraft rules explain class:firefox",
    'hyprgraft rules explain --class firefox --title "Picture-in-Picture"',
    "hyprgraft rules explain --layer waybar --config ~/.config/hypr/hyprland.conf",
  );
}

function defineUpgrade(command: Command) {
  command
    .summary("Rewrite old rules in today's syntax")
    .description(
      "Rewrite the old rules of a hyprland.conf, and of all that it sources, in the syntax of " +
        "Hyprland 0.53 and later. Comments, variables and all other lines stay as they are. " +
        "Without --write it only shows the diff.",
    )
    .argument("<file>", "the hyprlang config")
    .option("--write", "change the files in place, after a backup of each")
    .option("--json", "print the result as JSON")
    .action(runUpgrade);
  addExamples(
    command,
    "hyprgraft rules upgrade ~/.config/hypr/hyprland.conf",
    "hyprgraft rules upgrade ~/.config/hypr/hyprland.conf --write",
  );
}

export function define(command: Command): void {
  defineExplain(command.command("explain"));
  defineUpgrade(command.command("upgrade"));
  addExamples(
    command,
    "hyprgraft rules explain --class firefox",
    "hyprgraft rules upgrade ~/.config/hypr/hyprland.conf",
  );
}
