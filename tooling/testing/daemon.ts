import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sendCommand } from "@hyprgraft/pypr-protocol";
import { onTestFinished } from "vitest";
import { BIN } from "./executables.ts";
import { scratchFolder, writeFiles } from "./scratch.ts";

type Env = Readonly<Record<string, string | undefined>>;

export interface Finished {
  code: number | null;
  stdout: string;
  stderr: string;
}

/** An environment with no compositor and an empty home, for the current test. */
export function standaloneEnv(files: Record<string, string | Uint8Array> = {}) {
  const { PATH, DBUS_SESSION_BUS_ADDRESS, DBUS_SYSTEM_BUS_ADDRESS } = process.env;
  const HOME = scratchFolder(files);
  // With no runtime folder of its own, it would find the developer's session.
  const folders = { HOME, XDG_DATA_HOME: HOME, XDG_RUNTIME_DIR: HOME };
  return { PATH, DBUS_SESSION_BUS_ADDRESS, DBUS_SYSTEM_BUS_ADDRESS, ...folders };
}

/** Starts one of the built executables. It adds to `output` as it prints. */
export function startCli(env: Env, [program = "", ...args]: readonly string[], cwd?: string) {
  const child = spawn(join(BIN, program), args, {
    env: { ...env, NODE_EXTRA_CA_CERTS: undefined },
    cwd: cwd ?? env.HOME,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text: string) => {
      output[name] += text;
    });
  }
  const finished = once(child, "close").then(([code]): Finished => ({ code, ...output }));
  return { child, output, finished };
}

/** Runs one of the built executables to its end: `runCli(env, ["hyprgraft", "validate"])`. */
export function runCli(env: Env, words: readonly string[], cwd?: string): Promise<Finished> {
  return startCli(env, words, cwd).finished;
}

export interface TestDaemonOptions {
  /** The text of its TOML config. */
  config?: string;
  /** Put beside the config, in `folder`, which is also the daemon's working folder. */
  files?: Record<string, string | Uint8Array>;
  /** More arguments, such as `["--plugin", "mine.ts"]`. */
  args?: readonly string[];
  env?: Env;
  /** False leaves `stop` to the caller, for a daemon that a whole suite shares. */
  stopWithTest?: boolean;
}

/** Starts the built daemon in a sandbox, or in `{ env: standaloneEnv() }`, and waits until it runs. */
export async function startTestDaemon(session: { env: Env }, options: TestDaemonOptions = {}) {
  const {
    config = "[pyprland]\nplugins = []\n",
    files = {},
    args = [],
    stopWithTest = true,
  } = options;
  const env = { ...session.env, ...options.env };
  const folder = mkdtempSync(join(tmpdir(), "hg-daemon-"));
  const configPath = join(folder, "config.toml");
  writeFiles(folder, { ...files, "config.toml": config });
  const { child, output, finished } = startCli(
    env,
    ["hyprgraft", "daemon", "--config", configPath, ...args],
    folder,
  );
  const exited = once(child, "exit").then(([code]): number | null => code);

  const removeFolder = () => rmSync(folder, { recursive: true, force: true });
  async function stop(signal: NodeJS.Signals = "SIGTERM") {
    child.kill(signal);
    const code = await exited;
    if (!stopWithTest) removeFolder();
    return code;
  }
  if (stopWithTest) {
    onTestFinished(async ({ task }) => {
      if (task.result?.state === "fail") console.error(`The daemon's log:\n${output.stderr}`);
      child.kill("SIGCONT");
      await stop();
      // Only now: a program that the daemon launched may still be starting in it.
      removeFolder();
    });
  }
  await new Promise<void>((resolve, reject) => {
    child.stderr.on("data", () => output.stderr.includes("running on ") && resolve());
    finished.then(() => reject(new Error(`The daemon did not start:\n${output.stderr}`)), reject);
  });

  return {
    pid: child.pid as number,
    env,
    folder,
    configPath,
    /** Its exit code. */
    exited,
    stop,
    log: () => output.stderr,
    /** Sends a command over the socket. Resolves to its output, or rejects with its error. */
    send: (line: string) => sendCommand(line, { env }),
    pypr: (...words: string[]) => runCli(env, ["pypr", ...words], folder),
    hyprgraft: (...words: string[]) => runCli(env, ["hyprgraft", ...words], folder),
    write: (changed: Record<string, string | Uint8Array>) => writeFiles(folder, changed),
    /** Writes a new config, and waits until it is in force. */
    async reconfigure(text: string) {
      writeFiles(folder, { "config.toml": text });
      await sendCommand("reload", { env });
    },
  };
}

export type TestDaemon = Awaited<ReturnType<typeof startTestDaemon>>;
