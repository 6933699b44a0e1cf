import { once } from "node:events";
import { join } from "node:path";
import { sendCommand } from "@hyprgraft/pypr-protocol";
import type { Sandbox } from "@hyprgraft/sandbox";
import { startCli } from "../testing/daemon.ts";
import { until } from "../testing/until.ts";

export const PROBE = join(import.meta.dirname, "probe.ts");
export const PADS = ["term", "notes"];

export const CONFIG = `[pyprland]
plugins = ["scratchpads"]
[scratchpads.term]
command = "foot --config=/dev/null -a term sleep infinity"
class = "term"
hide_delay = 0.02
[scratchpads.notes]
command = "foot --config=/dev/null -a notes sleep infinity"
animation = ""
pinned = false
`;

/** Resolves once it runs, or has ended. */
export async function startDaemon(env: Sandbox["env"], ...args: string[]) {
  const { child, output } = startCli(env, ["hyprgraft", "daemon", ...args], "/");
  const exited = once(child, "exit");
  const hasEnded = () => child.exitCode !== null || child.signalCode !== null;
  await until("the daemon runs", () => output.stderr.includes("running on ") || hasEnded());
  const send = (line: string) => sendCommand(line, { env });
  return {
    pid: child.pid as number,
    child,
    hasEnded,
    log: () => output.stderr,
    send,
    ask: async <Answer>(line: string): Promise<Answer> => JSON.parse(await send(line)),
    async stop(signal: NodeJS.Signals = "SIGTERM") {
      child.kill(signal);
      await exited;
    },
  };
}

export type Daemon = Awaited<ReturnType<typeof startDaemon>>;
