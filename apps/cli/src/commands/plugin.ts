import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import type { PluginInfo } from "@hyprgraft/plugin-host";
import { printable } from "@hyprgraft/user-files";
import type { Command } from "commander";
import { askDaemon } from "../ask-daemon.ts";
import { addExamples } from "../help.ts";
import { print, printJson, printTable } from "../output.ts";

async function list({ json }: { json?: boolean }): Promise<void> {
  const plugins: PluginInfo[] = JSON.parse(await askDaemon(["plugin", "list"]));
  if (json) return printJson(plugins);
  printTable(
    ["PLUGIN", "STATE", "SOURCE"],
    plugins.map(({ name, state, file }) => [name, state, file ?? "built in"]),
  );
  for (const { name, error } of plugins) {
    if (error) print(printable(`\n${name}: ${error}`, { keepLines: true }));
  }
}

async function manage(verb: string, subject: string): Promise<void> {
  print(await askDaemon(["plugin", verb, encodeURIComponent(subject)]));
}

/** The daemon has another working folder, so a path is made absolute; a name stays a name. */
function pathOrName(text: string): string {
  const isFile = existsSync(text) && statSync(text).isFile();
  return isFile || /[/.]/.test(text) ? resolve(text) : text;
}

export function define(command: Command): void {
  const add = (signature: string, description: string, example: string) =>
    addExamples(command.command(signature).description(description), `hyprgraft plugin ${example}`);
  add("list", "List the running daemon's plugins, and why any has failed.", "list --json")
    .option("--json", "print the list as JSON")
    .action(list);
  add(
    "load <file>",
    "Load a plugin file, or a plugin by name, until the daemon stops.",
    "load counter.ts",
  ).action((file: string) => manage("load", pathOrName(file)));
  add(
    "unload <name>",
    "Unload a plugin, and undo all that it registered.",
    "unload counter",
  ).action((name: string) => manage("unload", name));
  add("reload <name>", "Read a plugin's file again. Its state is kept.", "reload counter").action(
    (name: string) => manage("reload", name),
  );
  addExamples(command, "hyprgraft plugin load counter.ts", "hyprgraft plugin reload counter");
}
