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

async function run(file: string, { json, quiet, ...options }: Flags): Promise<void> {
  if (file.endsWith(".lua")) {
    const hint = `Hyprland checks Lua itself: Hyprland --verify-config --config ${file}`;
    throw new CliError(ExitCode.usage, `${file} is Lua, and check reads hyprlang`, hint);
  }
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
