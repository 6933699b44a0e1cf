import { type ConfigOptions, diagnose, type Finding } from "@hyprgraft/daemon";
import { printable } from "@hyprgraft/user-files";
import type { Command } from "commander";
import { ExitCode } from "../exit.ts";
import { addExamples } from "../help.ts";
import { colorsFor, print, printJson } from "../output.ts";

const INDENT = " ".repeat(18);

function show({ subject, status, message, fix }: Finding): void {
  const { green, yellow, red, dim } = colorsFor();
  const label = { ok: green, warning: yellow, error: red }[status](status.padEnd(8));
  const indented = (text: string) =>
    printable(text, { keepLines: true }).replaceAll("\n", `\n${INDENT}`);
  print(`${label}${subject.padEnd(10)}${indented(message)}`);
  if (fix) print(INDENT + dim(indented(fix)));
}

async function run({ json, ...files }: ConfigOptions & { json?: boolean }): Promise<void> {
  const findings = await diagnose(files);
  if (findings.some(({ status }) => status === "error")) process.exitCode = ExitCode.environment;
  if (json) printJson(findings);
  else findings.forEach(show);
}

export function define(command: Command): void {
  command
    .description(
      "Check the session, its config language, the configs, helper programs, a pyprland that still runs, and native hooks, with a fix for each fault. It changes nothing, and exits with 2 if it finds an error.",
    )
    .option("--config <file>", "the config, in pyprland's TOML or JSON")
    .option("--profiles <file>", "monitor profiles, in hyprdynamicmonitors' TOML")
    .option("--json", "print the findings as JSON")
    .action(run);
  addExamples(command, "hyprgraft doctor");
}
