import type { Cleanup } from "./plugin.ts";

function run(cleanup: Cleanup): unknown {
  if (typeof cleanup === "function") return cleanup();
  return Symbol.asyncDispose in cleanup
    ? cleanup[Symbol.asyncDispose]()
    : cleanup[Symbol.dispose]();
}

/** Owns the effects of one run of a plugin, and undoes each once, the newest first. */
export class Scope {
  readonly #effects = new Set<{ cleanup: Cleanup }>();
  readonly #attempt: (cleanup: () => unknown) => Promise<void>;
  #controller: AbortController | undefined;
  #phase: "open" | "closing" | "closed" = "open";

  /** `attempt` runs a clean-up and never rejects, so that one bad clean-up spares the rest. */
  constructor(attempt: (cleanup: () => unknown) => Promise<void>) {
    this.#attempt = attempt;
  }

  get open(): boolean {
    return this.#phase === "open";
  }

  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (!this.open) this.#controller.abort();
    return this.#controller.signal;
  }

  add(cleanup: Cleanup): Disposable {
    const effect = { cleanup };
    const undo = () => {
      if (this.#effects.delete(effect)) void this.#attempt(() => run(cleanup));
    };
    this.#effects.add(effect);
    // A handler that outlived its plugin must leave nothing behind.
    if (this.#phase === "closed") undo();
    return { [Symbol.dispose]: undo };
  }

  async close(): Promise<void> {
    if (!this.open) return;
    this.#phase = "closing";
    this.#controller?.abort();
    while (this.#effects.size > 0) {
      for (const effect of [...this.#effects].reverse()) {
        if (this.#effects.delete(effect)) await this.#attempt(() => run(effect.cleanup));
      }
    }
    this.#phase = "closed";
  }
}
