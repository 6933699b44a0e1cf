import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer, type Socket } from "node:net";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { type DevEvent, WATCH_COMMAND, type WatchRequest } from "./protocol.ts";

export type { DevEvent };

export const DEFAULT_KEYS = "SUPER + CTRL + ALT + R";

export interface DevOptions {
  /** Runs a command in the daemon, and resolves to its output. */
  send(words: string[]): Promise<string>;
  /** The key combination that reloads too; empty for none. */
  keys?: string;
  /** Ends the loop. A plugin that it loaded is then unloaded. */
  signal?: AbortSignal;
}

async function loadDevPlugin(send: DevOptions["send"]): Promise<void> {
  const loaded: { name: string; state: string }[] = JSON.parse(await send(["plugin", "list"]));
  if (loaded.some(({ name, state }) => name === "dev" && state === "running")) return;
  const file = fileURLToPath(new URL("../assets/dev-plugin.js", import.meta.url));
  await send(["plugin", "load", encodeURIComponent(file)]);
}

/** Has a running daemon reload a plugin file on every save, and yields what happens. */
export async function* develop(file: string, options: DevOptions): AsyncGenerator<DevEvent> {
  const { send, keys = DEFAULT_KEYS, signal } = options;
  await loadDevPlugin(send);
  // Only we can enter the folder, and /tmp keeps the socket's path short enough.
  const folder = mkdtempSync("/tmp/hyprgraft-dev-");
  const request: WatchRequest = { file: resolve(file), keys, terminal: join(folder, "socket") };
  const server = createServer().listen(request.terminal);
  let daemon: Socket | undefined;
  try {
    const connected = once(server, "connection");
    await send([WATCH_COMMAND, encodeURIComponent(JSON.stringify(request))]);
    [daemon] = (await connected) as [Socket];
  } finally {
    server.close();
    rmSync(folder, { recursive: true });
  }
  try {
    for await (const line of createInterface({ input: daemon, signal })) yield JSON.parse(line);
  } finally {
    daemon.destroy();
  }
}
