import { existsSync, realpathSync } from "node:fs";
import type { Finding, Migration, ScriptCall, WrittenFile } from "@hyprgraft/migrate";
import { configHome, homeFolder, printable } from "@hyprgraft/user-files";
import { colorsFor, plural, print } from "./output.ts";

const HEADINGS = {
  comment: "Not carried over (each is a comment in the Lua)",
  note: "Carried over, with a difference or a doubt",
} as const;

function shortPath(path: string): string {
  const home = `${homeFolder(process.env)}/`;
  return printable(path.startsWith(home) ? `~/${path.slice(home.length)}` : path);
}

const placeOf = ({ file = "", line }: Finding | ScriptCall) =>
  colorsFor().dim(`${shortPath(file)}:${line}`);

function findingLines(findings: readonly Finding[]): string[] {
  const byReason = new Map<string, Finding[]>();
  for (const finding of findings) {
    const reason = [finding.message.replace(/\.?$/, "."), finding.hint].filter(Boolean).join(" ");
    const group = byReason.get(reason) ?? [];
    byReason.set(reason, group);
    group.push(finding);
  }
  return [...byReason].flatMap(([reason, group]) => [
    `  ${printable(reason)}`,
    ...group.map(
      (each) => `    ${placeOf(each)}  ${printable(each.sourceLine?.trim().slice(0, 160) ?? "")}`,
    ),
  ]);
}

function scriptLines(call: ScriptCall): string[] {
  const { red, green } = colorsFor();
  const outcome = call.replacement
    ? green(`+ ${printable(call.replacement)}`)
    : `! rewrite it by hand: ${printable(call.reason ?? "")}`;
  return [`  ${placeOf(call)}`, `    ${red(`- ${printable(call.call)}`)}`, `    ${outcome}`];
}

function printSection(heading: string, lines: readonly string[]): void {
  if (lines.length > 0) print([colorsFor().bold(heading), ...lines, ""].join("\n"));
}

function nextStep(main: string): string {
  const folder = `${configHome(process.env)}/hypr`;
  const inUse = `${folder}/hyprland.lua`;
  return existsSync(inUse) && realpathSync(inUse) === realpathSync(main)
    ? "Hyprland reads it from its next start. To go back on 0.56, remove hyprland.lua."
    : `To put it in place, run this again with --out ${shortPath(folder)}`;
}

/** The details come first, so that the summary is what stays on the screen. */
export function printMigration(migration: Migration, written: readonly WrittenFile[]): void {
  const { findings, scripts, activeLines, target } = migration;
  const having = (wanted: Finding["outcome"]) =>
    findings.filter(({ outcome }) => outcome === wanted);
  const lineCount = (wanted: Finding["outcome"]) =>
    new Set(having(wanted).map(({ file, line }) => `${file}:${line}`)).size;
  printSection(HEADINGS.comment, findingLines(having("comment")));
  printSection(HEADINGS.note, findingLines(having("note")));
  printSection(
    "Calls in other files that a Lua session refuses (not changed)",
    scripts.flatMap(scriptLines),
  );
  printSection(
    "Replaced",
    written.flatMap(({ path, backup }) =>
      backup ? `  ${shortPath(path)}, kept as ${shortPath(backup)}` : [],
    ),
  );

  const main = written[0]?.path ?? "";
  const modules = written.length > 1 ? ` and ${plural(written.length - 1, "module")}` : "";
  const counts = [
    `${lineCount("comment")} not carried over`,
    `${lineCount("note")} with a note`,
    `${lineCount("updated")} brought up to date`,
  ];
  print(colorsFor().bold(`Wrote ${shortPath(main)}${modules} for Hyprland ${target}.`));
  print(`Of ${plural(activeLines, "line")}: ${counts.join(", ")}.`);
  if (scripts.length > 0) print(`${plural(scripts.length, "call")} to change in other files.`);
  print(nextStep(main));
}
