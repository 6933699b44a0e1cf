import { once } from "node:events";
import { statSync } from "node:fs";
import { connect } from "node:net";
import type { Context } from "@hyprgraft/daemon/api";
import { watchFiles } from "@hyprgraft/user-files";
import type { DevEvent, WatchRequest } from "./protocol.ts";

const KEY_EVENT = "hyprgraft-dev-reload";
// Long enough to join the several events of one save, short enough not to be felt.
const SETTLE_MS = 3;
const MAX_UNREAD_BYTES = 1024 * 1024;

/** An editor that truncates and then writes leaves this for a moment. */
const isBeingSaved = (file: string) => !statSync(file, { throwIfNoEntry: false })?.size;

async function bindKeys(ctx: Context, keys: string, reload: () => void) {
  const action = { type: "event", data: KEY_EVENT } as const;
  const options = { description: "Reload the plugin in development" };
  const bind = await ctx.hyprland.keep({ type: "bind", keys, action, options });
  const listener = ctx.on("custom", ({ data }) => data === KEY_EVENT && reload());
  return [ctx.onDispose(bind), listener];
}

/** Loads a file, and again on each save of it or its imports, until the terminal hangs up. */
export async function watchPlugin(
  ctx: Context,
  { file, keys, terminal: path }: WatchRequest,
): Promise<void> {
  const { plugins } = ctx;
  const terminal = connect(path)
    .on("error", () => {})
    .resume();
  await once(terminal, "connect");
  const tell = (event: DevEvent) => {
    if (terminal.writableLength < MAX_UNREAD_BYTES) terminal.write(`${JSON.stringify(event)}\n`);
  };
  const current = () => plugins.list().find((plugin) => plugin.file === file);
  const wasLoaded = current() !== undefined;

  async function load() {
    const started = performance.now();
    try {
      const { name } = await plugins.load(file);
      tell({ kind: "loaded", name, milliseconds: Math.round(performance.now() - started) });
    } catch (error) {
      const message = error instanceof Error ? error.message : String(error);
      tell({ kind: "failed", message, lastGoodRuns: current()?.state === "running" });
      void ctx.notify(message, { level: "error", durationMs: 10_000 });
    }
    watcher.update(plugins.sourcesOf(file));
  }

  // One load at a time, and one more for any number of saves during it.
  let loading = Promise.resolve();
  let queued = false;
  function reload() {
    if (queued) return;
    queued = true;
    loading = loading.then(() => {
      queued = false;
      return load();
    });
  }

  const watcher = watchFiles([file], () => isBeingSaved(file) || reload(), {
    debounceMs: SETTLE_MS,
  });
  const held = [
    ctx.onDispose(() => terminal.destroy()),
    ctx.onDispose(watcher),
    plugins.onLog(({ plugin, level, message }) => {
      if (plugin === current()?.name) tell({ kind: "log", level, message });
    }),
  ];
  const closed = new Promise((resolve) => terminal.on("close", resolve));
  if (keys && ctx.compositor === "hyprland") {
    try {
      held.push(...(await bindKeys(ctx, keys, reload)));
    } catch (error) {
      tell({
        kind: "log",
        level: "warn",
        message: `${keys} cannot be bound: ${error instanceof Error ? error.message : error}`,
      });
    }
  }
  reload();

  void closed.then(async () => {
    for (const registration of held) registration[Symbol.dispose]();
    await loading;
    const name = current()?.name;
    if (name && !wasLoaded) await plugins.unload(name);
  });
}
