import { isDeepStrictEqual } from "node:util";
import { type Diagnostic, formatDiagnostic } from "@hyprgraft/user-files";
import type { CommandTable } from "./commands.ts";
import { type ConfigSection, readConfig } from "./config.ts";
import { createContext, type Provider } from "./context.ts";
import { PluginError } from "./errors.ts";
import { CONFIG_CHANGED, Instance, type Version } from "./instance.ts";
import type { LogEntry } from "./log.ts";
import type { PluginContext } from "./plugin.ts";
import { TaskQueue, withinTime } from "./queue.ts";

export interface SlotHost {
  commands: CommandTable;
  providers: Map<string, Provider>;
  timeLimitMs: number;
  log(entry: LogEntry): void;
  configFor(name: string): ConfigSection;
  /** Calls the definition's `setup` with the host's whole context. */
  setUp(version: Version, ctx: PluginContext): unknown;
}

export interface Reconfigured {
  accepted: boolean;
  diagnostics: Diagnostic[];
}

const mistakesIn = (diagnostics: readonly Diagnostic[]) =>
  diagnostics.filter(({ severity }) => severity === "error").map(({ message }) => message);

// How long a reload waits for the running handler, which may be the hang that the reload fixes.
const GRACE_MS = 1000;
const MAX_WAITING = 10_000;

/** A plugin's name, with the queue and the state that its versions share. */
export class Slot {
  instance: Instance | undefined;
  /** The last version that ran, or else the last that was tried. */
  version: Version;
  error: string | undefined;
  readonly #host: SlotHost;
  readonly #queue: TaskQueue;
  readonly #state = new Map<string, unknown>();
  #changes: Promise<unknown>;
  /** The mistakes that the running config was salvaged from. */
  #knownMistakes = new Set<string>();
  /** While one version gives way to the next, the events for the next. */
  #missed: [string, unknown][] | undefined;
  #overflowed = false;

  /** `predecessor` settles when an unloaded plugin of this name has finished its clean-up. */
  constructor(version: Version, host: SlotHost, predecessor: Promise<unknown> = Promise.resolve()) {
    this.#changes = predecessor;
    this.version = version;
    this.#host = host;
    this.#queue = new TaskQueue(host.timeLimitMs);
  }

  get name(): string {
    return this.version.definition.name;
  }

  emit(event: string, payload: unknown): void {
    if (!this.#missed && !this.instance?.listeners.has(event)) return;
    if (this.#queue.length + (this.#missed?.length ?? 0) >= MAX_WAITING) {
      const message = `${MAX_WAITING} events wait for this plugin; newer ones are dropped`;
      if (!this.#overflowed) this.#host.log({ level: "warn", plugin: this.name, message });
      this.#overflowed = true;
      return;
    }
    if (this.#queue.length === 0) this.#overflowed = false;
    if (this.#missed) this.#missed.push([event, payload]);
    else this.instance?.deliver(event, payload);
  }

  /** Starts a version in place of the running one, which is started again if the new one fails. */
  start(version: Version): Promise<void> {
    return this.#change(async () => {
      const old = this.instance;
      try {
        const config = this.#configFor(version);
        await old?.scope.close();
        await this.#setUp(version, config);
      } catch (error) {
        if (old?.scope.open === false) await this.#setUp(old.version, old.config).catch(() => {});
        if (!this.instance) this.error = error instanceof Error ? error.message : String(error);
        throw error;
      }
    });
  }

  stop(error?: string): Promise<void> {
    return this.#change(async () => {
      await this.instance?.scope.close();
      this.instance = undefined;
      this.error = error;
    });
  }

  /** Takes the section anew. With a new mistake in it, the plugin keeps the config that it has. */
  reconfigure(): Reconfigured {
    const { instance, name } = this;
    if (!instance) return { accepted: true, diagnostics: [] };
    const { config: schema } = instance.version.definition;
    const { usable, value, diagnostics } = readConfig(name, schema, this.#host.configFor(name));
    const mistakes = mistakesIn(diagnostics);
    const accepted = usable && mistakes.every((mistake) => this.#knownMistakes.has(mistake));
    if (!accepted) return { accepted, diagnostics };
    this.#knownMistakes = new Set(mistakes);
    const previous = instance.config;
    if (!isDeepStrictEqual(value, previous)) {
      instance.config = value;
      instance.deliver(CONFIG_CHANGED, value, previous);
    }
    return { accepted, diagnostics };
  }

  #configFor({ definition }: Version): unknown {
    const { name: plugin, config: schema } = definition;
    const { usable, value, diagnostics } = readConfig(plugin, schema, this.#host.configFor(plugin));
    if (!usable) {
      throw new PluginError(plugin, `${plugin} cannot start with its config`, { diagnostics });
    }
    this.#knownMistakes = new Set(mistakesIn(diagnostics));
    for (const diagnostic of diagnostics) {
      const failure = diagnostic.severity === "error";
      const message = formatDiagnostic(diagnostic);
      this.#host.log({ level: failure ? "error" : "warn", plugin, message, failure });
    }
    return value;
  }

  async #setUp(version: Version, config: unknown): Promise<void> {
    const { commands, providers, log, timeLimitMs } = this.#host;
    const instance = new Instance(version, config, this.#queue, log);
    const shared = { commands, providers, state: this.#state, settled: () => this.#changes };
    this.instance = instance;
    try {
      await withinTime(timeLimitMs / 2, this.#host.setUp(version, createContext(instance, shared)));
      this.version = version;
      this.error = undefined;
    } catch (cause) {
      await instance.scope.close();
      this.instance = undefined;
      const problem = instance.describe(cause);
      const where = version.file && !problem.endsWith(")") ? ` (${version.file})` : "";
      throw new PluginError(this.name, `the setup of ${this.name} failed: ${problem}${where}`, {
        cause,
      });
    }
  }

  /** Runs between two of the plugin's handlers, and after any earlier change. */
  #change(work: () => Promise<void>): Promise<void> {
    const change = this.#changes.then(async () => {
      const missed: [string, unknown][] = [];
      this.#missed = missed;
      try {
        await new Promise((done, failed) => {
          const task = { run: work, done, failed, limitMs: Number.POSITIVE_INFINITY };
          this.#queue.interrupt(task, GRACE_MS);
        });
      } finally {
        this.#missed = undefined;
        for (const [event, payload] of missed) this.instance?.deliver(event, payload);
      }
    });
    this.#changes = change.catch(() => {});
    return change;
  }
}
