import type { Command } from "commander";

/** Ends a command's `--help` with these command lines. */
export function addExamples(command: Command, ...examples: string[]): Command {
  const title = examples.length === 1 ? "Example" : "Examples";
  return command.addHelpText(
    "after",
    `\n${title}:\n${examples.map((line) => `  ${line}`).join("\n")}`,
  );
}
