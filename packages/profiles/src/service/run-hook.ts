import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { closeSync, fstatSync, openSync, readSync, unlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Environment } from "@hyprgraft/user-files";

const SHOWN_BYTES = 1000;

/** Not a pipe: a program that the command leaves running would die of writing to it after we exit. */
function openScratchFile(): number {
  const path = join(tmpdir(), `hyprgraft-hook-${randomUUID()}`);
  const descriptor = openSync(path, "wx+", 0o600);
  unlinkSync(path);
  return descriptor;
}

function lastWords(descriptor: number): string {
  const bytes = Buffer.alloc(SHOWN_BYTES);
  const from = Math.max(fstatSync(descriptor).size - SHOWN_BYTES, 0);
  return bytes.toString("utf8", 0, readSync(descriptor, bytes, 0, SHOWN_BYTES, from)).trim();
}

/** Runs a command with bash, and throws if it fails. What it starts in the background lives on. */
export async function runHook(
  command: string,
  { env, timeoutMs, signal }: { env: Environment; timeoutMs: number; signal: AbortSignal },
): Promise<void> {
  if (signal.aborted) return;
  const errors = openScratchFile();
  const stdio = ["ignore", "ignore", errors] as const;
  const child = spawn("bash", ["-c", command], { env, detached: true, stdio: [...stdio] });
  let timedOut = false;
  const kill = () => {
    try {
      if (child.pid) process.kill(-child.pid, "SIGKILL");
    } catch {
      // It ended a moment ago.
    }
  };
  const timer = setTimeout(() => {
    timedOut = true;
    kill();
  }, timeoutMs);
  signal.addEventListener("abort", kill);
  try {
    const [code, ended] = await once(child, "exit");
    if (timedOut) throw new Error(`it was stopped after ${timeoutMs} ms (general.exec_timeout_ms)`);
    if (code === 0 || signal.aborted) return;
    throw new Error(
      [`it ended with ${ended ?? code}`, lastWords(errors)].filter(Boolean).join(": "),
    );
  } finally {
    clearTimeout(timer);
    signal.removeEventListener("abort", kill);
    closeSync(errors);
  }
}
