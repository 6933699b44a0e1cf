import type { Context } from "../../api.ts";

const SAME_RELOAD_MS = 100;

/** A task that is due at most once: setting it again replaces the time. */
export function createAlarm(ctx: Context, task: () => unknown) {
  let timer: Disposable | undefined;
  const cancel = () => timer?.[Symbol.dispose]();
  return {
    cancel,
    set(milliseconds: number) {
      cancel();
      timer = ctx.after(milliseconds, task);
    },
  };
}

/** Runs on a changed config and on `pypr reload`, and once for a reload that changes the config. */
export function onReconfigure(ctx: Context, task: () => unknown) {
  const alarm = createAlarm(ctx, task);
  ctx.onConfigChange(() => alarm.set(SAME_RELOAD_MS));
  ctx.on("reload", () => alarm.set(SAME_RELOAD_MS));
}
