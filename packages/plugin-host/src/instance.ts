import { format } from "node:util";
import { describeError, type SourceFinder } from "./describe-error.ts";
import type { LogEntry, Logger, LogLevel } from "./log.ts";
import type { PluginDefinition } from "./plugin.ts";
import { type TaskQueue, withinTime } from "./queue.ts";
import { Scope } from "./scope.ts";

/** One version of a plugin's code. */
export interface Version {
  definition: PluginDefinition<PluginDefinition["config"], never>;
  file?: string;
  findSource?: SourceFinder;
}

export interface Listener {
  handler(...values: never[]): unknown;
  site: { stack?: string };
}

/** Not a string, so that no event can have its name. */
export const CONFIG_CHANGED = Symbol("a config change");

const CLEANUP_LIMIT_MS = 5000;

/** One run of one version, from its `setup` until it is unloaded. */
export class Instance {
  readonly listeners = new Map<string | symbol, Set<Listener>>();
  readonly scope: Scope;
  readonly log: Logger;
  readonly #write: (entry: LogEntry) => void;

  constructor(
    readonly version: Version,
    public config: unknown,
    readonly queue: TaskQueue,
    write: (entry: LogEntry) => void,
  ) {
    this.#write = write;
    this.scope = new Scope(async (cleanup) => {
      try {
        await withinTime(Math.min(queue.limitMs, CLEANUP_LIMIT_MS), cleanup());
      } catch (error) {
        this.fail("a clean-up", error);
      }
    });
    const logAt =
      (level: LogLevel) =>
      (...values: unknown[]) => {
        const shown = values.map((value) =>
          value instanceof Error ? this.describe(value) : value,
        );
        write({ level, plugin: this.name, message: format(...shown) });
      };
    this.log = {
      debug: logAt("debug"),
      info: logAt("info"),
      warn: logAt("warn"),
      error: logAt("error"),
    };
  }

  get name(): string {
    return this.version.definition.name;
  }

  describe(error: unknown, site?: Listener["site"]): string {
    return describeError(error, this.version.findSource, site);
  }

  fail(what: string, error: unknown, site?: Listener["site"]): void {
    // An unload aborts what the plugin was waiting for; that is how it should end.
    if (!this.scope.open && error instanceof Error && error.name === "AbortError") return;
    const message = `${what} failed: ${this.describe(error, site)}`;
    this.#write({ level: "error", plugin: this.name, message, failure: true });
    if (error instanceof Error && error.stack) this.log.debug(error.stack);
  }

  listen(event: string | symbol, listener: Listener): Disposable {
    const listeners = this.listeners.get(event) ?? new Set();
    this.listeners.set(event, listeners.add(listener));
    return this.scope.add(() => {
      listeners.delete(listener);
      if (listeners.size === 0) this.listeners.delete(event);
    });
  }

  /** Queues a call of each listener. */
  deliver(event: string | symbol, ...values: unknown[]): void {
    for (const listener of [...(this.listeners.get(event) ?? [])]) {
      const what = `the handler of ${typeof event === "symbol" ? event.description : event}`;
      this.enqueue(what, listener.site, () => {
        if (!this.listeners.get(event)?.has(listener)) return undefined;
        return Reflect.apply(listener.handler, undefined, values);
      });
    }
  }

  enqueue(what: string, site: Listener["site"], task: () => unknown, then?: () => void): void {
    this.queue.push({
      run: () => (this.scope.open ? task() : undefined),
      done: then,
      failed: (error) => {
        this.fail(what, error, site);
        then?.();
      },
    });
  }
}
