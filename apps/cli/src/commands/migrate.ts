import { type Command, Option } from "commander";
import { addExamples } from "../help.ts";
import { runMigrate } from "../run-migrate.ts";

export function define(command: Command): void {
  command
    .description(
      "Turn a hyprland.conf, with all that it sources, into hyprland.lua and its modules. " +
        "It never changes the old config, and runs none of its commands.",
    )
    .argument("<file>", "the hyprlang config")
    .requiredOption("--out <dir>", "the folder to write into")
    .addOption(
      new Option("--target <version>", "the Hyprland that will load the Lua")
        .choices(["0.56", "0.57"])
        .default("0.57"),
    )
    .option("--verify", "compare old and new in throw-away compositors; exit 4 on a surprise")
    .option("--force", "replace files in that folder, after a backup of each")
    .option("--describe-binds", "describe each bind by its action, for shortcut menus to show")
    .option("--json", "print the report as JSON")
    .action(runMigrate);
  addExamples(
    command,
    "hyprgraft migrate ~/.config/hypr/hyprland.conf --out ~/hypr-lua --verify",
    "hyprgraft migrate ~/.config/hypr/hyprland.conf --out ~/.config/hypr --target 0.56",
  );
}
