import { setTimeout as delay } from "node:timers/promises";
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

// Commands wait for the plugins to start, but not for long if one of them hangs.
const START_WAIT_MS = 1000;

/** Runs the lines from the control socket. Their replies go to a terminal. */
export function createAnswerer(host: PluginHost, notify: Notify, started: Promise<unknown>) {
  const patience = new AbortController();
  const ready = Promise.race([started, delay(START_WAIT_MS, undefined, patience)]);
  void ready.finally(() => patience.abort());

  async function run(words: string[]): Promise<string> {
    await ready;
    try {
      return await host.runCommand(words);
    } catch (error) {
      if (!(error instanceof UnknownCommandError)) throw error;
      // At a busy login, the plugin that has it may be still to come.
      await started;
      return host.runCommand(words);
    }
  }

  async function answer(line: string): Promise<string> {
    try {
      return await run(line.split(/\s+/));
    } catch (error) {
      const message = printable(wording(error), { keepLines: true });
      // Most commands come from a key bind, where nobody sees the reply.
      if (error instanceof UnknownCommandError) void notify(message, { level: "error" });
      throw new Error(message);
    }
  }
  return { ready, answer };
}
