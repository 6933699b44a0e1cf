import { isatty } from "node:tty";
import { ConfigError, type DaemonOptions, startDaemon } from "@hyprgraft/daemon";
import { ProtocolError } from "@hyprgraft/pypr-protocol";
import manifest from "../package.json" with { type: "json" };
import { CliError, ExitCode } from "./exit.ts";
import { printDiagnostics } from "./output.ts";

function explain(error: unknown): never {
  if (error instanceof ProtocolError && error.code === "already-running") {
    throw new CliError(error.exitCode, error.message, "Stop it, or pyprland, with `pypr exit`.");
  }
  if (!(error instanceof ConfigError)) throw error;
  printDiagnostics(error.diagnostics, process.stderr);
  const isMissing = error.diagnostics.some(({ code, file }) => code === "missing-file" && !file);
  throw new CliError(isMissing ? ExitCode.environment : ExitCode.usage, "the daemon did not start");
}

/** Runs the daemon as this process, until a signal, `pypr exit` or the compositor ends it. */
export async function runDaemon(options: DaemonOptions): Promise<never> {
  const { DEBUG, NO_COLOR } = process.env;
  const log = {
    color: isatty(2) && !NO_COLOR,
    ...options.log,
    debug: options.log?.debug || Boolean(DEBUG),
  };
  const starting = startDaemon({ ...options, log, version: manifest.version });
  const whenStarted = (act: (daemon: Awaited<typeof starting>) => unknown) =>
    void starting.then(act, () => {});

  // A plugin's stray error must not end the others.
  process.on("uncaughtException", (error) => whenStarted((daemon) => daemon.blame(error)));
  process.on("SIGHUP", () => whenStarted((daemon) => daemon.reload()));
  // Unheard, this one would open Node's debugger on a port that any local user can reach.
  process.on("SIGUSR1", () => {});
  for (const signal of ["SIGTERM", "SIGINT"]) {
    // Once: a second signal ends a clean-up that takes too long.
    process.once(signal, () => whenStarted((daemon) => daemon.stop()));
  }
  await (await starting.catch(explain)).stopped;
  // A plugin may have left a timer or a socket of its own.
  process.exit(ExitCode.done);
}
