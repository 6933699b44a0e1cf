import { statSync } from "node:fs";
import { type CheckFileOptions, checkFile, PROGRAMS } from "@hyprgraft/migrate/check";
import { hasErrors, printable } from "@hyprgraft/user-files";
import { type Command, Option } from "commander";
import { CliError, ExitCode } from "../exit.ts";
import { addExamples } from "../help.ts";
import { countDiagnostics, plural, print, printDiagnostics, printJson } from "../output.ts";

interface Flags extends Pick<CheckFileOptions, "program" | "target"> {
  quiet?: boolean;
  json?: boolean;
}

const LARGE_FILE_BYTES = 100_000;

function isLarge(file: string): boolean {
  try {
    return statSync(file).size > LARGE_FILE_BYTES;
  } catch {
    return false; // The check itself says what is wrong with it.
  }
}

/** Once a flag has changed V8 refuses saved bytecode, so this is not worth it for a small file. */
async function tuneForOneLongPass(): Promise<void> {
  const { setFlagsFromString } = await import("node:v8");
  // A check is over before optimized code repays its compiling.
  setFlagsFromString("--no-opt");
  // Touching fresh memory costs more than collecting a small young generation often.
  setFlagsFromString("--semi-space-growth-factor=1");
  setFlagsFromString("--no-parallel-scavenge");
}

async function run(file: string, { json, quiet, ...options }: Flags): Promise<void> {
  if (file.endsWith(".lua")) {
    const hint = `Hyprland checks Lua itself: Hyprland --verify-config --config ${file}`;
    throw new CliError(ExitCode.usage, `${file} is Lua, and check reads hyprlang`, hint);
  }
  if (isLarge(file)) await tuneForOneLongPass();
  const { program, files, diagnostics: all } = await checkFile(file, options);
  const diagnostics = quiet ? all.filter(({ severity }) => severity === "error") : all;
  const valid = !hasErrors(all);
  process.exitCode = valid ? ExitCode.done : ExitCode.usage;
  if (json) return printJson({ valid, program, files, diagnostics });

  printDiagnostics(diagnostics);
  const what = files.length === 1 ? printable(file) : plural(files.length, "file");
  const scope =
    program === "hyprland"
      ? ""
      : " Only Hyprland's options are known, so this checked the language alone.";
  print(`${all.length === 0 ? "No problems" : countDiagnostics(all)} in ${what}.${scope}`);
}

export function define(command: Command): void {
  command
    .description(
      "Lint a hyprlang file and all that it sources. It runs nothing from them, and exits 1 if there are errors.",
    )
    .argument("<file>", "hyprland.conf, or the config of hyprlock, hypridle or hyprpaper")
    .addOption(
      new Option("--program <name>", "who reads the file, if the guess is wrong").choices(PROGRAMS),
    )
    .addOption(
      new Option("--target <version>", "with 0.57, also warn of what a move there changes")
        .choices(["0.56", "0.57"])
        .default("0.56"),
    )
    .option("--quiet", "list errors only")
    .option("--json", "print the result as JSON")
    .action(run);
  addExamples(command, "hyprgraft check ~/.config/hypr/hyprland.conf");
}
