import type { LogEntry } from "@hyprgraft/plugin-host";
import { startChild } from "./context/child.ts";
import type { DaemonContext, NotifyOptions } from "./context/types.ts";
import { DAEMON, type Log } from "./log.ts";
import type { Session } from "./session.ts";

export type Notify = DaemonContext["notify"];

const ICONS = { plain: "none", info: "info", warning: "warning", error: "error" } as const;
const MAX_LENGTH = 600;
const QUIET_MS = 10_000;
const MOST_AT_ONCE = 5;

/** A lone text is the summary, which notification servers do not read as markup. */
function notifySendArguments(text: string, { level, durationMs }: NotifyOptions): string[] {
  const urgency = level === "error" ? ["--icon=dialog-error"] : [];
  // Users' notification rules match on this name.
  return ["--app-name=pyprland", `--expire-time=${durationMs}`, ...urgency, "--", text];
}

export function createNotify(parts: {
  session: Session;
  env: DaemonContext["env"];
  log: Log;
  prefersNotifySend(): boolean;
}): Notify {
  const { session, env, log } = parts;
  let toldOfMissing = false;
  return async (
    written,
    { level = "info", durationMs: duration = 5000, color, notifySend } = {},
  ) => {
    const text = String(written).replaceAll("\0", "").slice(0, MAX_LENGTH);
    const durationMs = Math.round(duration);
    try {
      if (session.hyprland && !notifySend && !parts.prefersNotifySend()) {
        await session.hyprland.notify(text, { icon: ICONS[level], durationMs, color });
        return;
      }
      const args = notifySendArguments(text, { level, durationMs });
      const { exited } = startChild(["notify-send", ...args], { env, stdio: "ignore" });
      void exited.then(({ missing }) => {
        if (!missing || toldOfMissing) return;
        toldOfMissing = true;
        log.say("warn", "notifications are not shown, since notify-send (libnotify) was not found");
      });
    } catch (error) {
      log.say(
        "warn",
        `could not show "${text}": ${error instanceof Error ? error.message : error}`,
      );
    }
  };
}

/** Shows failures on the desktop, where the user is, but never a storm of them. */
export function failureNotifier(notify: Notify): (entry: LogEntry) => void {
  const shownAt = new Map<string, number>();
  return ({ failure, plugin, message }) => {
    if (!failure) return;
    const now = performance.now();
    for (const [text, time] of shownAt) if (now - time > QUIET_MS) shownAt.delete(text);
    // The code frame needs a terminal.
    const lines = message.split("\n").filter((line) => !/^\s+\d* \|/.test(line));
    const text = `${plugin === DAEMON ? DAEMON : `${DAEMON}, ${plugin}`}: ${lines.join("\n")}`;
    if (shownAt.has(text) || shownAt.size >= MOST_AT_ONCE) return;
    shownAt.set(text, now);
    void notify(text, { level: "error", durationMs: 10_000 });
  };
}
