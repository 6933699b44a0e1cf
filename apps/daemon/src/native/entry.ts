import type { Hook, HookStats, Patch, Target } from "@hyprgraft/hooks-native";
import type { AgentSession } from "./agent-session.ts";
import type { HookState } from "./types.ts";

export type EntryKind = "observe" | "replace" | "constant" | "patch" | "frame" | "window-frame";

export interface Installing {
  target: Target;
  onError(error: Error): void;
  /** Takes each part as it is made, so that a failure undoes the earlier ones. The last counts. */
  keep(part: Hook | Patch): void;
}

export interface EntryPlan {
  id: string;
  kind: EntryKind;
  setting: string | undefined;
  install(installing: Installing): void;
  report(error: Error): void;
}

const asError = (thrown: unknown) => (thrown instanceof Error ? thrown : new Error(String(thrown)));

/** One hook or patch of a plugin, whether or not it is in place. */
export class Entry {
  location: string | undefined;
  /** Settles when it is no longer pending. */
  settled: Promise<void> = Promise.resolve();
  #wanted = false;
  #isPending = false;
  #failure: Error | undefined;
  #parts: (Hook | Patch)[] = [];
  #earlier: HookStats = { hits: 0, missed: 0, failures: 0, timeMs: 0 };
  #hold: Disposable | undefined;

  constructor(
    readonly plan: EntryPlan,
    private readonly agent: AgentSession,
  ) {}

  get state(): HookState {
    if (this.#failure || this.#parts.some(({ enabled }) => !enabled)) return "failed";
    if (!this.#wanted) return "off";
    return this.#isPending ? "pending" : "on";
  }

  get error(): Error | undefined {
    return this.#failure ?? this.#hook?.error;
  }

  get #hook(): Hook | undefined {
    const main = this.#parts.at(-1);
    return main && "stats" in main ? main : undefined;
  }

  stats(): HookStats {
    const [earlier, now] = [this.#earlier, this.#hook?.stats()];
    const sum = (key: keyof HookStats) => earlier[key] + (now?.[key] ?? 0);
    return {
      hits: sum("hits"),
      missed: sum("missed"),
      failures: sum("failures"),
      timeMs: sum("timeMs"),
    };
  }

  /** Switching on one that is on, or has failed, does nothing. Switching off forgets a failure. */
  want(wanted: boolean): void {
    if (wanted && this.#wanted) return;
    this.#wanted = wanted;
    this.#failure = undefined;
    if (!wanted) this.#remove();
    else if (!this.#isPending) this.settled = this.#install();
  }

  fail(error: Error): void {
    const isNew = error.message !== this.#failure?.message;
    this.#remove();
    this.#failure = error;
    if (isNew) this.plan.report(error);
  }

  /** Takes it out without a word, for a failure that has already been told or is nobody's fault. */
  lose(error: Error): void {
    if (this.#parts.length === 0) return;
    this.#remove();
    this.#failure = error;
  }

  dispose(): void {
    this.want(false);
    this.#hold?.[Symbol.dispose]();
  }

  async #install(): Promise<void> {
    this.#isPending = true;
    try {
      // The rest of `setup` may yet declare a setting that switches it off.
      await undefined;
      if (!this.#wanted) return;
      // Kept while it is off too, so that switching it on again does not reload Hyprland's config.
      this.#hold ??= this.agent.hold();
      const target = await this.agent.attach();
      if (!this.#wanted) return;
      const keep = (part: Hook | Patch) => void this.#parts.push(part);
      this.plan.install({ target, keep, onError: this.plan.report });
      this.location = this.#parts.at(-1)?.location;
    } catch (error) {
      if (this.#wanted) this.fail(asError(error));
    } finally {
      this.#isPending = false;
    }
  }

  #remove(): void {
    this.#earlier = this.stats();
    for (const part of this.#parts.splice(0).reverse()) part.dispose();
  }
}
