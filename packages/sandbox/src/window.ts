import { constants } from "node:fs";
import { writeFile } from "node:fs/promises";
import type { Socket } from "node:net";
import { SandboxError } from "./errors.ts";
import { resultOf, runningChildren } from "./programs.ts";
import type { Sandbox } from "./sandbox.ts";
import { until } from "./until.ts";

export interface WindowOptions {
  class?: string;
  title?: string;
  /** What runs in the terminal. Default: a program that waits for ever. */
  command?: readonly string[];
}

export interface SandboxWindow {
  /** With `0x`, as in queries. */
  address: string;
  pid: number;
  /** Retitles the window as its program would, and waits until Hyprland knows. */
  setTitle(title: string): Promise<void>;
  /** Ends the window's program, and waits until the window is gone. */
  close(): Promise<void>;
}

interface Client {
  address: string;
  pid: number;
  title: string;
}

export async function openWindow(box: Sandbox, options: WindowOptions): Promise<SandboxWindow> {
  const { class: appId = "foot", title = "foot", command = ["sleep", "infinity"] } = options;
  const args = ["--config=/dev/null", `--app-id=${appId}`, `--title=${title}`, "--", ...command];
  const terminal = box.spawn("foot", args, { stdio: ["ignore", "ignore", "pipe"] });
  terminal.unref();
  (terminal.stderr as Socket).unref();
  const ending = resultOf(terminal).then(({ stderr }) => {
    throw new SandboxError("failed", `The window's program ended:\n${stderr}`);
  });
  let ended = false;
  ending.catch(() => {
    ended = true;
  });

  const find = async () =>
    (await box.query<Client[]>("clients")).find((c) => c.pid === terminal.pid);
  const { address, pid } = await until(`${appId} opens`, () => (ended ? ending : find()));
  return {
    address,
    pid,
    async setTitle(next) {
      const before = (await find())?.title;
      if (before === next) return;
      const program = await until(`${appId} runs its program`, () => runningChildren(pid)[0]);
      const flag = constants.O_WRONLY | constants.O_NOCTTY;
      await writeFile(`/proc/${program}/fd/1`, `\x1b]2;${next}\x1b\\`, { flag });
      await until(`${appId} is retitled`, async () => (await find())?.title !== before);
    },
    async close() {
      terminal.kill("SIGKILL");
      await until(`${appId} closes`, async () => !(await find()));
    },
  };
}
