import { controlSocketPath, ProtocolError, sendCommand } from "@hyprgraft/pypr-protocol";
import { CliError, ExitCode } from "./exit.ts";

/** Runs a command in the daemon. A word that may hold spaces must be percent-encoded. */
export async function askDaemon(words: readonly string[], signal?: AbortSignal): Promise<string> {
  try {
    return await sendCommand(words, { signal });
  } catch (error) {
    if (!(error instanceof ProtocolError && error.code === "no-daemon")) throw error;
    const message = `no daemon answers at ${controlSocketPath()}`;
    throw new CliError(ExitCode.noDaemon, message, "Start it with `hyprgraft daemon`.");
  }
}
