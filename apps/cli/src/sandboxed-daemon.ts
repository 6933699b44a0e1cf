import { once } from "node:events";
import { join } from "node:path";
import { sendCommand } from "@hyprgraft/pypr-protocol";
import type { Sandbox } from "@hyprgraft/sandbox";
import { packageFolder } from "./package-folder.ts";

export interface SandboxedDaemon {
  /** Runs a command, such as `toggle term`. Resolves to its output, or rejects with its error. */
  pypr(...words: string[]): Promise<string>;
  /** What the daemon has logged so far. */
  log(): string;
}

/** Starts the daemon in a sandbox, and waits until its plugins have started. It ends with the sandbox. */
export async function startDaemonIn(
  sandbox: Sandbox,
  args: readonly string[] = [],
): Promise<SandboxedDaemon> {
  const executable = join(packageFolder, "bin/hyprgraft");
  const child = sandbox.spawn(executable, ["daemon", ...args], {
    stdio: ["ignore", "ignore", "pipe"],
  });
  let log = "";
  await new Promise<void>((resolve, reject) => {
    child.stderr?.setEncoding("utf8").on("data", (text: string) => {
      log += text;
      if (text.includes("hyprgraft: running on ")) resolve();
    });
    once(child, "close").then(() => reject(new Error(`the daemon did not start:\n${log}`)), reject);
  });
  return { pypr: (...words) => sendCommand(words, { env: sandbox.env }), log: () => log };
}
