import type { HookList, HookRow } from "@hyprgraft/daemon";
import { printable } from "@hyprgraft/user-files";
import type { Command } from "commander";
import { askDaemon } from "../ask-daemon.ts";
import { addExamples } from "../help.ts";
import { print, printJson, printTable } from "../output.ts";
import { shortSignature } from "../short-signature.ts";

function cells({ owner, id, kind, state, hits, missed, timeMs, location = "" }: HookRow): string[] {
  const counts = kind === "patch" ? ["-", "-", "-"] : [hits, missed, `${timeMs.toFixed(1)} ms`];
  return [id, owner, kind, state, ...counts.map(String), shortSignature(location)];
}

async function list({ json }: { json?: boolean }): Promise<void> {
  const all: HookList = JSON.parse(await askDaemon(["hooks", "list"]));
  if (json) return printJson(all);
  const { hooks, settings } = all;
  if (hooks.length === 0) print("No plugin has a hook or a patch.");
  else
    printTable(
      ["ID", "OWNER", "KIND", "STATE", "HITS", "MISSED", "TIME", "PLACE"],
      hooks.map(cells),
    );
  if (settings.length > 0) {
    print();
    printTable(
      ["SETTING", "OWNER", "VALUE", "NAME", "DESCRIPTION"],
      settings.map((row) => [
        row.id,
        row.owner,
        row.value ? "on" : "off",
        row.name,
        row.description,
      ]),
    );
  }
  for (const { owner, id, error } of hooks) {
    if (error) print(printable(`\n${owner}/${id}: ${error}`, { keepLines: true }));
  }
}

export function define(command: Command): void {
  const add = (signature: string, description: string, example: string) =>
    addExamples(command.command(signature).description(description), `hyprgraft hooks ${example}`);
  add("list", "List hooks, patches and settings, with hits, time and errors.", "list --json")
    .option("--json", "print the list as JSON")
    .action(list);
  for (const [verb, state] of [
    ["enable", "on"],
    ["disable", "off"],
  ] as const) {
    add(
      `${verb} <id>`,
      `Switch a hook, a patch or a setting ${state}. Write PLUGIN/ID if two plugins have that id.`,
      `${verb} hook::round`,
    )
      .option("--save", "keep it so after the daemon stops")
      .action(async (id: string, { save }: { save?: boolean }) => {
        const words = ["hooks", verb, encodeURIComponent(id)];
        print(await askDaemon(save ? [...words, "--save"] : words));
      });
  }
  addExamples(command, "hyprgraft hooks list", "hyprgraft hooks disable hook::round");
}
