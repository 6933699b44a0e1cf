import { IpcError } from "@hyprgraft/ipc";
import { ProtocolError } from "@hyprgraft/pypr-protocol";
import { FileError, printable } from "@hyprgraft/user-files";
import { CliError, ExitCode } from "./exit.ts";
import { colorsFor, print } from "./output.ts";

function asCliError(error: unknown): CliError {
  if (error instanceof CliError) return error;
  if (error instanceof FileError) {
    const exitCode = error.action === "read" ? ExitCode.usage : ExitCode.environment;
    return new CliError(exitCode, error.message, error.hint);
  }
  if (error instanceof ProtocolError) return new CliError(error.exitCode, error.message);
  if (error instanceof IpcError && (error.code === "no-instance" || error.code === "connection")) {
    const hint = "Run this inside a Hyprland session, or try it in `hyprgraft sandbox`.";
    return new CliError(ExitCode.environment, error.message, hint);
  }
  const message = error instanceof Error ? error.message : String(error);
  return new CliError(
    ExitCode.failed,
    message,
    "Run it again with DEBUG=1 to see where this arose.",
  );
}

/** Runs an executable's body, and turns whatever it throws into a message and an exit code. */
export function runMain(main: () => Promise<unknown>): void {
  main().catch((error: unknown) => {
    const { message, hint, exitCode } = asCliError(error);
    const text = printable(hint ? `${message}\n${hint}` : message, { keepLines: true });
    print(`${colorsFor(process.stderr).red("error")}: ${text}`, process.stderr);
    if (process.env.DEBUG && !(error instanceof CliError)) console.error(error);
    process.exitCode = exitCode;
  });
}
