import { formatDiagnostic, hasErrors, watchFiles } from "@hyprgraft/user-files";
import type { Log } from "../log.ts";
import type { PluginManager } from "../plugin-manager.ts";
import type { LoadedConfig } from "./load.ts";

interface Reloader extends Disposable {
  /** Returns what was wrong, which has been logged. */
  reload(): Promise<string[]>;
}

// An editor that truncates and then writes leaves an empty file for a moment.
const SETTLE_MS = 80;

/** Why a config that was read must not replace the running one. */
function refusal(next: LoadedConfig, current: LoadedConfig): string | undefined {
  const known = new Set(current.diagnostics.map(({ message }) => message));
  const fresh = next.diagnostics.filter(({ message }) => !known.has(message));
  if (!next.readable || hasErrors(fresh)) return "The last good config stays in use.";
  if (current.file && !next.file)
    return `${current.file} is gone. The last good config stays in use.`;
  return undefined;
}

/** Reads the config again on request and on every save, one reload at a time. */
export function createReloader(
  read: () => Promise<LoadedConfig>,
  { manager, log, started }: { manager: PluginManager; log: Log; started: Promise<unknown> },
): Reloader {
  let last: Promise<unknown> = started;
  const watcher = watchFiles(manager.config.watched, () => void reload("if changed"), {
    debounceMs: SETTLE_MS,
    onError: (error) => log.say("warn", `saves may go unnoticed; use \`pypr reload\`. ${error}`),
  });

  async function readAndApply(when: "always" | "if changed"): Promise<string[]> {
    const next = await read();
    const refused = refusal(next, manager.config);
    // A file that does not parse names no includes, yet the fix may be saved in one of them.
    watcher.update(refused ? [...manager.config.watched, ...next.watched] : next.watched);
    // A save that changes nothing for us, as most of hyprland.conf's, must not undo `pypr set`.
    if (when === "if changed" && next.fingerprint === manager.config.fingerprint) return [];
    manager.report(next.diagnostics);
    if (refused) {
      log.say("warn", refused);
      return [...next.diagnostics.map((one) => formatDiagnostic(one)), refused];
    }
    const problems = await manager.apply(next);
    log.say("info", `reloaded ${next.file ?? "the config"}`);
    return problems;
  }

  function reload(when: "always" | "if changed"): Promise<string[]> {
    const result = last
      .then(() => readAndApply(when))
      .catch((error: unknown) => {
        log.say("error", `the reload failed: ${error}`);
        return [String(error)];
      });
    last = result;
    return result;
  }

  return { reload: () => reload("always"), [Symbol.dispose]: () => watcher[Symbol.dispose]() };
}
