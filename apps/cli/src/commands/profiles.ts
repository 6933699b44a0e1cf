import { type Command, Option } from "commander";
import { addExamples } from "../help.ts";
import { freeze } from "../profiles/freeze.ts";
import { explainMistakes } from "../profiles/open.ts";
import { render } from "../profiles/render.ts";
import { status } from "../profiles/status.ts";

export function define(command: Command): void {
  const add = (signature: string, description: string, ...examples: string[]) =>
    addExamples(
      command.command(signature).description(description),
      ...examples.map((example) => `hyprgraft profiles ${example}`),
    ).option(
      "--profiles, --config <file>",
      "the hyprdynamicmonitors config (default: the one that the daemon would run)",
    );
  const supposing = (subcommand: Command) =>
    subcommand
      .addOption(new Option("--power <state>", "suppose this state").choices(["AC", "BAT"]))
      .addOption(new Option("--lid <state>", "suppose this state").choices(["Opened", "Closed"]))
      .option("--json", "print the result as JSON");

  supposing(
    add(
      "status",
      "Draw the layout, and show each profile's score or why it lost.",
      "status",
      "status --lid Closed",
    ),
  ).action(explainMistakes(status));
  add("freeze <name>", "Save the current layout as a new profile.", "freeze desk")
    .option(
      "--file <file>",
      "its template, from the config's folder (default: hyprconfigs/NAME.go.tmpl)",
    )
    .option("--json", "print the paths as JSON")
    .action(explainMistakes(freeze));
  supposing(
    add(
      "render [name]",
      "Print a profile; by default the one that fits. Monitors that it needs and that are not connected are made up.",
      "render",
      "render desk --lua",
    ).option("--lua", "translate it, as is done under a Lua config"),
  ).action(explainMistakes(render));
  addExamples(command, "hyprgraft profiles status", "hyprgraft profiles freeze desk");
}
