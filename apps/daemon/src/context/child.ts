import { type ChildProcess, type StdioOptions, spawn } from "node:child_process";
import { setTimeout as delay } from "node:timers/promises";
import type { Child, CommandLine, Exit, ProcessOptions } from "./types.ts";

const NOT_FOUND = 127;
const GRACE_MS = 1000;
const GROUP_CHECK_MS = 20;

/** The first word that is neither an assignment nor a shell's own. */
function programOf(command: CommandLine): string {
  if (typeof command !== "string") return command[0];
  const words = command.trim().split(/\s+/);
  const program = words.find((word) => !/^(\w+=.*|exec|env|nohup|setsid)$/.test(word));
  return (program ?? command).replace(/^["']|["']$/g, "");
}

/** Says whether the group had any process left. */
export function signalGroup(pid: number | undefined, signal: NodeJS.Signals | 0): boolean {
  try {
    return pid !== undefined && process.kill(-pid, signal);
  } catch {
    return false;
  }
}

/** Starts a process as the leader of its own group, so that stopping it reaches its children. */
export function startChild(
  command: CommandLine,
  options: ProcessOptions & { stdio: StdioOptions },
): Child & { process: ChildProcess } {
  const [program, ...args] = typeof command === "string" ? ["/bin/sh", "-c", command] : command;
  const { env, cwd, stdio } = options;
  const started = spawn(program, args, { env, cwd, stdio, detached: true });
  const { pid } = started;
  let running = true;
  // Once the group has emptied, its id may be given to a stranger.
  let groupLives = true;
  const exited = new Promise<Exit>((resolve) => {
    const end = (code: number | null, signal: NodeJS.Signals | null) => {
      running = false;
      groupLives = signalGroup(pid, 0);
      resolve({ code, signal, ...(code === NOT_FOUND && { missing: programOf(command) }) });
    };
    started.on("exit", end).on("error", () => end(NOT_FOUND, null));
  });

  async function stop() {
    if (!groupLives || !signalGroup(pid, "SIGTERM")) return;
    const deadline = performance.now() + GRACE_MS;
    await Promise.race([exited, delay(GRACE_MS, undefined, { ref: false })]);
    // Nothing tells a process when its grandchildren end.
    while (signalGroup(pid, 0) && performance.now() < deadline) await delay(GROUP_CHECK_MS);
    signalGroup(pid, "SIGKILL");
    await exited;
    groupLives = false;
  }

  return {
    process: started,
    pid,
    exited,
    stop,
    get running() {
      return running;
    },
  };
}
