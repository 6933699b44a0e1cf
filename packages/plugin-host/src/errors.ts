import { type Diagnostic, formatDiagnostic } from "@hyprgraft/user-files";

/** Thrown by a command to tell its caller what was wrong. It is no fault of the plugin. */
export class CommandError extends Error {
  override readonly name: string = "CommandError";
}

export class UnknownCommandError extends CommandError {
  override readonly name = "UnknownCommandError";

  constructor(
    readonly command: string,
    readonly suggestion: string | undefined,
  ) {
    super(`Unknown command "${command}".`);
  }
}

/** A plugin could not be loaded, or one of its commands failed. */
export class PluginError extends Error {
  override readonly name = "PluginError";
  readonly diagnostics: readonly Diagnostic[];
  /** The command that failed, if one did. */
  readonly command: string | undefined;

  constructor(
    readonly plugin: string,
    summary: string,
    details: { diagnostics?: readonly Diagnostic[]; command?: string; cause?: unknown } = {},
  ) {
    const { diagnostics = [], command, cause } = details;
    super([summary, ...diagnostics.map((one) => formatDiagnostic(one))].join("\n"), { cause });
    this.diagnostics = diagnostics;
    this.command = command;
  }
}

export class TimeLimitError extends Error {
  override readonly name = "TimeLimitError";
  // The timer's own stack says nothing of the plugin.
  override stack = "";
}
