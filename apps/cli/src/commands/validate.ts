import type { Command } from "commander";
import { addExamples } from "../help.ts";
import { runValidate } from "../run-validate.ts";

export function define(command: Command): void {
  command
    .description("Check the daemon's configs. It needs no compositor, and runs nothing.")
    .option("--config <file>", "the config, in pyprland's TOML or JSON")
    .option("--profiles <file>", "monitor profiles, in hyprdynamicmonitors' TOML")
    .option("--json", "print the result as JSON")
    .action(({ json, ...files }: { config?: string; profiles?: string; json?: boolean }) =>
      runValidate(files, json),
    );
  addExamples(command, "hyprgraft validate --config ~/.config/pypr/config.toml");
}
