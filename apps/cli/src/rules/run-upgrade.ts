import { evaluateFile } from "@hyprgraft/hyprlang";
import {
  type Upgrade,
  type UpgradedFile,
  upgradeRules,
  type WrittenFile,
  writeUpgrade,
} from "@hyprgraft/rules";
import { expandPath, FileError, printable, readUserBytes } from "@hyprgraft/user-files";
import { createTwoFilesPatch } from "diff";
import { CliError, ExitCode } from "../exit.ts";
import {
  colorsFor,
  countDiagnostics,
  plural,
  print,
  printDiagnostics,
  printJson,
} from "../output.ts";

function diffOf({ path, before, after }: UpgradedFile): string {
  const patch = createTwoFilesPatch(path, path, before, after, undefined, undefined, {
    context: 3,
  });
  return patch.slice(patch.indexOf("\n--- ") + 1);
}

function printDiff(file: UpgradedFile) {
  const { bold, cyan, green, red } = colorsFor();
  const paints: Record<string, typeof bold> = { "@": cyan, "+": green, "-": red };
  const lines = diffOf(file).slice(0, -1).split("\n");
  const shown = lines.map((line, index) => {
    const paint = index < 2 ? bold : (paints[line[0] ?? ""] ?? String);
    // A carriage return that ends a line is harmless, and `patch` needs it.
    return line.endsWith("\r")
      ? `${paint(printable(line.slice(0, -1)))}\r`
      : paint(printable(line));
  });
  print(shown.join("\n"));
}

function write(upgrade: Upgrade): WrittenFile[] {
  try {
    return writeUpgrade(upgrade);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    const hint = `${error.hint ?? "Try again."} Without --write you get a diff to apply yourself.`;
    throw new CliError(ExitCode.environment, error.message, hint);
  }
}

function summary({ count, files, diagnostics }: Upgrade, written?: readonly WrittenFile[]) {
  const size = `${plural(count, "line")} in ${plural(files.length, "file")}`;
  const done = written ? `Rewrote ${size}.` : `Would rewrite ${size}. Add --write to do it.`;
  return [
    count > 0 ? done : diagnostics.length > 0 ? "Nothing can be rewritten." : "Nothing to rewrite.",
    ...(written ?? []).map(({ path, backup }) => `  ${path} (backup: ${backup})`),
    ...(diagnostics.length > 0
      ? [`Left for you to look at: ${countDiagnostics(diagnostics)}.`]
      : []),
  ];
}

export function runUpgrade(file: string, flags: { write?: boolean; json?: boolean }): void {
  const path = expandPath(file);
  readUserBytes(path);
  if (path.endsWith(".lua")) {
    const hint = "Its rules have today's names already. `hyprgraft rules explain` reads them.";
    throw new CliError(ExitCode.usage, `${file} is Lua, and only hyprlang has old rules`, hint);
  }
  const upgrade = upgradeRules(evaluateFile(path, { followInactiveSources: true }));
  const { count, files, diagnostics } = upgrade;
  if (diagnostics.some(({ code }) => code === "limit")) process.exitCode = ExitCode.usage;
  const written = flags.write ? write(upgrade) : undefined;
  if (flags.json) {
    const diffs = files.map((each) => ({ path: each.path, diff: diffOf(each) }));
    printJson({ count, files: diffs, written: written ?? [], diagnostics });
    return;
  }
  for (const each of files) printDiff(each);
  if (files.length > 0) print("", process.stderr);
  printDiagnostics(diagnostics, process.stderr);
  for (const line of summary(upgrade, written)) print(printable(line), process.stderr);
}
