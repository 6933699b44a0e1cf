// bin/pypr hands ordinary commands to the C client. This is the rest, and its stand-in elsewhere.
import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import {
  controlSocketPath,
  isListening,
  ProtocolError,
  sendCommand,
} from "@hyprgraft/pypr-protocol";
import { CliError, ExitCode } from "./exit.ts";
import { print } from "./output.ts";
import { parsePyprArguments } from "./pypr-arguments.ts";
import { runMain } from "./run-main.ts";

const USAGE = `Usage: pypr [--config FILE] [--debug [LOG_FILE]] [command]

With no command, it runs the daemon. While that runs, \`pypr help\` lists its commands.

  validate  Check the config, with no daemon.
  edit      Open the config in $EDITOR, then reload.

Example:
  pypr toggle term`;

async function edit(config: string | undefined): Promise<void> {
  const { configCandidates, findConfig } = await import("@hyprgraft/daemon");
  const file = config ?? findConfig(process.env) ?? configCandidates(process.env)[0] ?? "";
  const editor = process.env.EDITOR || process.env.VISUAL || "vi";
  mkdirSync(dirname(file), { recursive: true });
  // The editor is the user's own shell line; the path stays one argument.
  const { status } = spawnSync("/bin/sh", ["-c", `${editor} "$1"`, "sh", file], {
    stdio: "inherit",
  });
  if (status === 127)
    throw new CliError(ExitCode.environment, `the editor "${editor}" was not found`, "Set EDITOR.");
}

async function send([first = "", ...rest]: readonly string[]): Promise<void> {
  try {
    const output = await sendCommand([first.replaceAll("-", "_"), ...rest]);
    if (output) print(output);
  } catch (error) {
    if (!(error instanceof ProtocolError)) throw error;
    print(error.code === "no-daemon" ? error.message : `Error: ${error.message}`, process.stderr);
    process.exitCode = error.exitCode;
  }
}

runMain(async () => {
  const { config, debug, logFile, words } = parsePyprArguments(process.argv.slice(2));
  switch (words[0]) {
    case undefined:
      return (await import("./run-daemon.ts")).runDaemon({ config, log: { debug, file: logFile } });
    case "validate":
      return (await import("./run-validate.ts")).runValidate({ config });
    case "edit":
      await edit(config);
      return send(["reload"]);
    case "--help":
    case "-h":
      return (await isListening(controlSocketPath()))
        ? send(["help", ...words.slice(1)])
        : print(USAGE);
    default:
      return send(words);
  }
});
