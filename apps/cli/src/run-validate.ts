import {
  type ConfigOptions,
  configCandidates,
  type PluginVerdict,
  validate,
} from "@hyprgraft/daemon";
import { printable } from "@hyprgraft/user-files";
import { CliError, ExitCode } from "./exit.ts";
import { countDiagnostics, plural, print, printDiagnostics, printJson } from "./output.ts";

const MARKS: Record<PluginVerdict["status"], string> = {
  valid: "✅ [NAME]",
  warnings: "⚠️ [NAME]",
  errors: "❌ [NAME]",
  unchecked: "∅  [NAME] compiles; its options are checked when it loads",
};

export async function runValidate(options: ConfigOptions, json = false): Promise<void> {
  const result = await validate(options);
  const { config, profiles, plugins, diagnostics, valid } = result;
  if (!config && !profiles) {
    const places = configCandidates(process.env)
      .map((path) => `  ${path}`)
      .join("\n");
    throw new CliError(
      ExitCode.environment,
      "no config file was found",
      `Name one with --config, or create one of:\n${places}`,
    );
  }
  const isMissing = diagnostics.some(({ code, file }) => code === "missing-file" && !file);
  process.exitCode = valid
    ? ExitCode.done
    : isMissing && plugins.length === 0
      ? ExitCode.environment
      : ExitCode.usage;
  if (json) return printJson(result);

  if (plugins.length > 0) {
    print(`Validating configuration for ${plural(plugins.length, "plugin")}...\n`);
    for (const { name, status } of plugins)
      print(MARKS[status].replace("NAME", () => printable(name)));
    print();
  }
  printDiagnostics(diagnostics);
  print(
    diagnostics.length === 0
      ? "Configuration is valid!"
      : `Found ${countDiagnostics(diagnostics)}.`,
  );
}
