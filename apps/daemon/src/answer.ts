import { PluginError, type PluginHost, UnknownCommandError } from "@hyprgraft/plugin-host";
import { printable } from "@hyprgraft/user-files";
import type { Notify } from "./notify.ts";

/** In pyprland's words, which scripts may look for. */
function wording(error: unknown): string {
  if (error instanceof UnknownCommandError) {
    const guess = error.suggestion ? ` Did you mean "${error.suggestion}"?` : "";
    return `${error.message} Try "help" for available commands.${guess}`;
  }
  if (!(error instanceof PluginError && error.command))
    return error instanceof Error ? error.message : String(error);
  const timedOut = error.cause instanceof Error && error.cause.name === "TimeLimitError";
  const command = error.command.replace(/[ -]/g, "_");
  return `${error.plugin}::run_${command}: ${timedOut ? "Command timed out" : error.message}`;
}

/** Runs one line from the control socket. Its reply goes to a terminal. */
export async function answer(line: string, host: PluginHost, notify: Notify): Promise<string> {
  try {
    return await host.runCommand(line.split(/\s+/));
  } catch (error) {
    const message = printable(wording(error), { keepLines: true });
    // Most commands come from a key bind, where nobody sees the reply.
    if (error instanceof UnknownCommandError) void notify(message, { level: "error" });
    throw new Error(message);
  }
}
