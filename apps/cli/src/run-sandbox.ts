import { once } from "node:events";
import { constants } from "node:os";
import { delimiter, join } from "node:path";
import {
  type Dialect,
  type HyprlandVersion,
  type Sandbox,
  SandboxError,
  type SandboxErrorCode,
  startSandbox,
} from "@hyprgraft/sandbox";
import { CliError, ExitCode } from "./exit.ts";
import { print } from "./output.ts";
import { packageFolder } from "./package-folder.ts";

interface Flags {
  hyprland?: HyprlandVersion;
  dialect?: Dialect;
  config?: string;
  screenshot?: string;
}

const EXIT_CODES: Record<SandboxErrorCode, ExitCode> = {
  "invalid-option": ExitCode.usage,
  unavailable: ExitCode.environment,
  failed: ExitCode.failed,
  timeout: ExitCode.failed,
};

/** Returns its exit code as a shell would give it. */
async function runInside(box: Sandbox, program: string, args: readonly string[]): Promise<number> {
  const ownCommands = join(packageFolder, "bin");
  const env = { PATH: [ownCommands, box.env.PATH].join(delimiter) };
  const child = box.spawn(program, args, { env, stdio: "inherit" });
  // The terminal sends Ctrl-C to the command itself, and an interactive shell survives it.
  process.on("SIGINT", () => process.stdin.isTTY || child.kill("SIGINT"));
  for (const signal of ["SIGTERM", "SIGHUP"] as const) process.on(signal, () => child.kill(signal));
  const [code, signal] = await once(child, "exit").catch(({ code }: NodeJS.ErrnoException) => {
    const reason = code === "ENOENT" ? "was not found" : `cannot be run (${code})`;
    const hint = "For a shell line, use: hyprgraft sandbox -- sh -c 'LINE'";
    throw new CliError(ExitCode.usage, `${program} ${reason}`, hint);
  });
  return code ?? 128 + constants.signals[signal as NodeJS.Signals];
}

export async function runSandbox(words: readonly string[], flags: Flags): Promise<void> {
  const { hyprland: version, dialect, config, screenshot } = flags;
  const [program = process.env.SHELL || "/bin/sh", ...args] = words;
  let box: Sandbox | undefined;
  try {
    box = await startSandbox({ version, dialect, config, draw: screenshot !== undefined });
    if (words.length === 0) {
      const greeting = `This shell is in a throw-away Hyprland ${box.version} (${box.dialect}).`;
      print(`${greeting} Try "foot & hyprctl clients"; "exit" ends it.`, process.stderr);
    }
    process.exitCode = await runInside(box, program, args);
    if (screenshot !== undefined) await box.screenshot(screenshot);
  } catch (error) {
    if (!(error instanceof SandboxError)) throw error;
    const hint = error.code === "invalid-option" ? "Add --help to see the usage." : undefined;
    throw new CliError(EXIT_CODES[error.code], error.message, hint);
  } finally {
    await box?.stop();
  }
}
