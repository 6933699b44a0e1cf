import { ExitCode } from "@hyprgraft/pypr-protocol";

export { ExitCode };

/** Ends a command with a message, what to do next, and an exit code. */
export class CliError extends Error {
  override readonly name = "CliError";

  constructor(
    readonly exitCode: ExitCode,
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}
