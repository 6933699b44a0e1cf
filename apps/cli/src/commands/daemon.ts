import type { Command } from "commander";
import { addExamples } from "../help.ts";
import { runDaemon } from "../run-daemon.ts";

interface Flags {
  config?: string;
  profiles?: string;
  plugin?: string[];
  debug?: boolean;
  logFile?: string;
}

export function define(command: Command): void {
  command
    .description(
      "Run the daemon. With no flags it finds pyprland's and hyprdynamicmonitors' configs where they already are.",
    )
    .option("--config <file>", "the config, in pyprland's TOML or JSON")
    .option("--profiles <file>", "monitor profiles, in hyprdynamicmonitors' TOML")
    .option(
      "--plugin <file>",
      "load this plugin too; may be repeated",
      (file, earlier: string[] = []) => [...earlier, file],
    )
    .option("--debug", "log more")
    .option("--log-file <file>", "append the log to this file as well")
    .action(({ config, profiles, plugin, debug, logFile }: Flags) =>
      runDaemon({ config, profiles, plugins: plugin, log: { debug, file: logFile } }),
    );
  addExamples(command, "hyprgraft daemon", "hyprgraft daemon --plugin ~/counter.ts");
}
