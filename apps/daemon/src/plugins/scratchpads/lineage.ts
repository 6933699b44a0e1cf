import { readFileSync } from "node:fs";
import { setTimeout as delay } from "node:timers/promises";

/** Set for each launch, to know its processes after they have left their parent and session. */
export const LAUNCH_VARIABLE = "HYPRGRAFT_LAUNCH";

/** A process, told from a later one with its number by when it started. */
export interface ProcessId {
  pid: number;
  started: string;
}

function readProc(pid: number, name: string) {
  try {
    return readFileSync(`/proc/${pid}/${name}`, "latin1");
  } catch {
    return "";
  }
}

function statusOf(pid: number) {
  const stat = readProc(pid, "stat");
  // The program's name, in brackets, may hold anything.
  const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  const [state, parent, , session] = fields;
  if (!stat || state === "Z" || state === "X") return undefined;
  return { parent: Number(parent), session: Number(session), started: fields[19] ?? "" };
}

export function identify(pid: number): ProcessId | undefined {
  const status = statusOf(pid);
  return status && { pid, started: status.started };
}

export const isRunning = ({ pid, started }: ProcessId) => statusOf(pid)?.started === started;

export const carriesToken = (pid: number, token: string) =>
  readProc(pid, "environ").split("\0").includes(`${LAUNCH_VARIABLE}=${token}`);

/** `root` leads a session, which its orphans stay in. */
export function descendsFrom(pid: number, root: number) {
  for (let status = statusOf(pid); status; status = statusOf(status.parent)) {
    if (status.session === root) return true;
  }
  return false;
}

/** SIGTERM, and after a second SIGKILL. */
export async function terminate(target: ProcessId) {
  const send = (signal: NodeJS.Signals) => {
    try {
      if (isRunning(target)) process.kill(target.pid, signal);
    } catch {
      // It has just ended, or has become another user's.
    }
  };
  send("SIGTERM");
  // Nothing tells a process when one that is not its child ends.
  for (let waits = 0; waits < 50 && isRunning(target); waits++) await delay(20);
  send("SIGKILL");
}
