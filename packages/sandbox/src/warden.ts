import { spawn } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import type { Socket } from "node:net";
import { wardenPath } from "./assets.ts";
import { SandboxError } from "./errors.ts";

export interface Guarded {
  pid: number;
  wardenPid: number;
  hasEnded(): boolean;
  stop(): Promise<void>;
}

interface GuardOptions {
  folder: string;
  cwd: string;
  logPath: string;
  env: Record<string, string>;
}

/** Runs a command under native/warden.cpp, which cleans up however this process ends. */
export function startGuarded(command: readonly string[], options: GuardOptions) {
  const { folder, cwd, logPath, env } = options;
  const log = openSync(logPath, "a");
  const warden = spawn(wardenPath(), [folder, ...command], {
    cwd,
    env,
    detached: true,
    stdio: ["pipe", "pipe", log],
  });
  closeSync(log);
  const reports = warden.stdout as Socket;
  const gone = new Promise((resolve) => warden.on("exit", resolve));
  let ended = false;

  async function stop() {
    warden.ref();
    warden.stdin?.destroy();
    await gone;
  }

  return new Promise<Guarded>((resolve, reject) => {
    const fail = (cause?: unknown) => {
      ended = true;
      reject(new SandboxError("failed", `Cannot run ${warden.spawnfile}.`, { cause }));
    };
    warden.on("error", fail).on("exit", () => fail());
    reports.setEncoding("latin1").on("data", (text: string) => {
      ended ||= text.includes("ended");
      const pid = /started (\d+)/.exec(text)?.[1];
      if (!pid || !warden.pid) return;
      // A sandbox that nobody stops must not keep its owner alive.
      warden.unref();
      reports.unref();
      resolve({ pid: Number(pid), wardenPid: warden.pid, hasEnded: () => ended, stop });
    });
  });
}
