import { type ChildProcess, type SpawnOptions, spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { SandboxError } from "./errors.ts";

export interface ProgramResult {
  /** `null` when a signal ended it. */
  code: number | null;
  stdout: string;
  stderr: string;
}

export function resultOf(child: ChildProcess) {
  return new Promise<ProgramResult>((resolve, reject) => {
    const result = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"] as const) {
      child[stream]?.setEncoding("utf8").on("data", (text) => {
        result[stream] += text;
      });
    }
    child.on("close", (code) => resolve({ code, ...result }));
    child.on("error", (cause: NodeJS.ErrnoException) => {
      const reason = cause.code === "ENOENT" ? "it is not installed" : cause.message;
      reject(new SandboxError("failed", `Cannot run ${child.spawnfile}: ${reason}.`, { cause }));
    });
  });
}

/** Runs a program that must succeed. */
export async function outputOf(program: string, args: readonly string[], options: SpawnOptions) {
  const child = spawn(program, args, { stdio: ["ignore", "pipe", "pipe"], ...options });
  const { code, stdout, stderr } = await resultOf(child);
  if (code === 0) return stdout;
  throw new SandboxError("failed", stderr.trim() || `${program} ended with ${code ?? "a signal"}.`);
}

function readProc(path: string) {
  try {
    return readFileSync(`/proc/${path}`, "latin1");
  } catch {
    return "";
  }
}

/** The children that a process's main thread started, less those that have ended. */
export function runningChildren(pid: number) {
  const children = readProc(`${pid}/task/${pid}/children`).split(" ").filter(Boolean);
  return children.filter((child) => /\) [^ZX] [^)]*$/.test(readProc(`${child}/stat`))).map(Number);
}
