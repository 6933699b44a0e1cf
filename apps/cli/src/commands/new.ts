import { relative } from "node:path";
import { createPlugin, TemplateError } from "@hyprgraft/dev-plugin";
import { printable } from "@hyprgraft/user-files";
import type { Command } from "commander";
import { CliError, ExitCode } from "../exit.ts";
import { addExamples } from "../help.ts";
import { print } from "../output.ts";
import { packageFolder } from "../package-folder.ts";

function create(path: string): void {
  try {
    const { name, folder, files } = createPlugin(path, { hyprgraftFolder: packageFolder });
    const shown = printable(relative(".", folder) || ".");
    print(`Wrote ${files.join(", ")} in ${shown}. Next:\n`);
    print(`  cd ${shown}\n  hyprgraft dev ${name}.ts   # reloads it on every save\n  npm test`);
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    throw new CliError(ExitCode.usage, error.message, "Pick another name.");
  }
}

export function define(command: Command): void {
  command
    .description(
      "Start a plugin: a folder with its file, editor types and a test on a real Hyprland.",
    )
    .argument("<name>", "the plugin's name, which is also its folder")
    .action(create);
  addExamples(
    command,
    "hyprgraft new counter",
    "hyprgraft new ~/.config/hyprgraft/plugins/counter",
  );
}
