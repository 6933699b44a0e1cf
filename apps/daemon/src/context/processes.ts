import type { Readable } from "node:stream";
import type { PluginContext } from "@hyprgraft/plugin-host";
import { signalGroup, startChild } from "./child.ts";
import type { Child, DaemonContext, ProcessOptions } from "./types.ts";

const MAX_OUTPUT = 16 * 1024 * 1024;
const MAX_LINE = 1024 * 1024;
// A program that leaves a child in the background keeps its pipes open after it has exited.
const DRAIN_MS = 100;

function eachLine(stream: Readable | null, onLine: (line: string) => void): void {
  let partial = "";
  stream?.setEncoding("utf8").on("data", (chunk: string) => {
    const lines = (partial + chunk).split("\n");
    partial = (lines.pop() ?? "").slice(0, MAX_LINE);
    for (const line of lines) onLine(line);
  });
  stream?.on("end", () => partial && onLine(partial));
}

function collect(stream: Readable | null): () => string {
  let text = "";
  stream?.setEncoding("utf8").on("data", (chunk: string) => {
    if (text.length < MAX_OUTPUT) text += chunk;
  });
  return () => text;
}

export function processMembers(
  ctx: PluginContext,
  daemon: { env: DaemonContext["env"]; fail(message: string): void },
): Pick<DaemonContext, "spawn" | "launch" | "run"> {
  const withEnv = ({ env, cwd }: ProcessOptions) => ({ cwd, env: { ...daemon.env, ...env } });

  function supervise(child: Child): void {
    const registration = ctx.onDispose(child.stop);
    void child.exited.then(() => signalGroup(child.pid, 0) || registration[Symbol.dispose]());
  }

  function reportIfMissing(child: Child): Child {
    void child.exited.then(({ missing }) => {
      if (missing) daemon.fail(`${missing} was not found. Install it, or correct the command.`);
    });
    return child;
  }

  return {
    spawn(command, { onLine, ...options } = {}) {
      const stdio = ["ignore", onLine ? "pipe" : "ignore", "ignore"] as const;
      const child = startChild(command, { ...withEnv(options), stdio: [...stdio] });
      supervise(child);
      eachLine(child.process.stdout, (line) => {
        try {
          if (!ctx.signal.aborted) onLine?.(line);
        } catch (error) {
          ctx.log.error(error);
        }
      });
      return reportIfMissing(child);
    },

    launch(command, options = {}) {
      const child = startChild(command, { ...withEnv(options), stdio: "ignore" });
      child.process.unref();
      return reportIfMissing(child);
    },

    async run(command, { input = "", timeoutMs, ...options } = {}) {
      const child = startChild(command, { ...withEnv(options), stdio: "pipe" });
      const registration = ctx.onDispose(() => child.running && child.stop());
      const [stdout, stderr] = [collect(child.process.stdout), collect(child.process.stderr)];
      const closed = new Promise((resolve) => child.process.on("close", resolve));
      child.process.stdin?.on("error", () => {}).end(input);
      let timer = timeoutMs === undefined ? undefined : setTimeout(child.stop, timeoutMs);
      const exit = await child.exited;
      clearTimeout(timer);
      registration[Symbol.dispose]();
      const drained = new Promise((resolve) => {
        timer = setTimeout(setImmediate, DRAIN_MS, resolve);
      });
      await Promise.race([closed, drained]);
      clearTimeout(timer);
      // The shell knows better than we do which program of a pipeline it lacked.
      const named = exit.missing && /([^\s:]+): (?:command )?not found$/m.exec(stderr())?.[1];
      return { ...exit, ...(named && { missing: named }), stdout: stdout(), stderr: stderr() };
    },
  };
}
