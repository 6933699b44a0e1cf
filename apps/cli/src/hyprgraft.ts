import { Command } from "commander";
import manifest from "../package.json" with { type: "json" };
import { commands } from "./commands.ts";
import { addExamples } from "./help.ts";
import { runMain } from "./run-main.ts";

runMain(async () => {
  const program = new Command("hyprgraft")
    .description("Extend a running Hyprland from TypeScript.")
    .version(manifest.version)
    .enablePositionalOptions()
    .showHelpAfterError("Add --help to see the usage.");
  addExamples(program, "hyprgraft doctor", "hyprgraft daemon", "hyprgraft migrate --help");

  const [first, second] = process.argv.slice(2);
  const chosen = first === "help" ? second : first;
  for (const [name, { summary, load }] of Object.entries(commands)) {
    const command = program.command(name).summary(summary).description(`${summary}.`);
    if (name === chosen) (await load()).define(command);
  }
  await program.parseAsync();
});
