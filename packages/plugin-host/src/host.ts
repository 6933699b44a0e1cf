import { resolve } from "node:path";
import { didYouMean } from "@hyprgraft/user-files";
import type { ZodType } from "zod";
import { type CommandInfo, CommandTable } from "./commands.ts";
import type { ConfigSection } from "./config.ts";
import { describeError } from "./describe-error.ts";
import { PluginError } from "./errors.ts";
import type { Version } from "./instance.ts";
import type { LogEntry } from "./log.ts";
import { dependentsOf, neededWithin } from "./needs.ts";
import type { PluginContext, PluginDefinition } from "./plugin.ts";
import { type Reconfigured, Slot, type SlotHost } from "./slot.ts";

type AnyDefinition = PluginDefinition<ZodType | undefined, never>;

export interface HostOptions {
  /** The version of the API that this host offers. Default 1. */
  apiVersion?: number;
  /** What plugin files can import with no `node_modules`. Called when the first is loaded. */
  modules?(): Promise<Record<string, object>> | Record<string, object>;
  log?(entry: LogEntry): void;
  configFor?(name: string): ConfigSection;
  /** Members to add to each context. It may throw to refuse the plugin. */
  extend?(
    ctx: PluginContext,
    definition: AnyDefinition,
    /** An error's text with the plugin's source line: its own, or else that of `site`. */
    describe: (error: unknown, site?: { stack?: string }) => string,
  ): object;
  /** Events that report a state: one whose payload equals the last of its name is dropped. */
  dropRepeats?: readonly string[];
  /** For a handler; a `setup` gets half. Default 35 s. */
  timeLimitMs?: number;
  /** How long a plugin file's code may run without a pause before it is stopped. Default 2 s. */
  loopLimitMs?: number;
}

export interface PluginInfo {
  name: string;
  description: string;
  state: "running" | "failed";
  /** Why it is not running. */
  error?: string;
  file?: string;
  schema?: ZodType;
}

const NAME = /^[\w-]+$/;

export class PluginHost {
  readonly #options: HostOptions;
  readonly #slots = new Map<string, Slot>();
  readonly #slotHost: SlotHost;
  readonly #lastPayloads = new Map<string, string>();
  readonly #loading = new Set<Promise<unknown>>();
  readonly #unloading = new Map<string, Promise<void>>();
  readonly #sourceFiles = new Map<string, string[]>();

  constructor(options: HostOptions = {}) {
    this.#options = options;
    this.#slotHost = {
      commands: new CommandTable(),
      providers: new Map(),
      timeLimitMs: options.timeLimitMs ?? 35_000,
      log: options.log ?? (({ plugin, message }) => console.error(`${plugin}: ${message}`)),
      configFor: options.configFor ?? (() => ({ value: {} })),
      setUp: ({ definition, findSource }, ctx) => {
        const members = options.extend?.(ctx, definition, (error, site) =>
          describeError(error, findSource, site),
        );
        const extra = Object.getOwnPropertyDescriptors(members ?? {});
        return Reflect.apply(definition.setup, definition, [Object.defineProperties(ctx, extra)]);
      },
    };
  }

  /** Loads a definition or a file. Loading a file again reloads it. Throws a `PluginError`. */
  async load(source: AnyDefinition | string): Promise<PluginInfo> {
    const [result] = await Promise.all(this.loadAll([source]));
    return result as PluginInfo;
  }

  /**
   * Starts plugins in order, but each after those that it needs. None waits for another's `setup`
   * to finish unless it needs that plugin.
   */
  loadAll(sources: readonly (AnyDefinition | string)[]): Promise<PluginInfo>[] {
    const versions = sources.map(async (source) =>
      typeof source === "string" ? this.#import(source) : { definition: source },
    );
    const imported = Promise.allSettled(versions);
    const loads = versions.map(async (pending): Promise<PluginInfo> => {
      const batch = (await imported).map((one) =>
        one.status === "fulfilled" ? one.value : undefined,
      );
      const version = await pending;
      const needed = neededWithin(batch, version);
      await Promise.allSettled(needed.map((index) => loads[index]));
      return this.#start(version);
    });
    for (const load of loads) {
      const settled = load.catch(() => {}).finally(() => this.#loading.delete(settled));
      this.#loading.add(settled);
    }
    return loads;
  }

  /** Reads the plugin's file again. If that fails, the old version keeps running. */
  async reload(name: string): Promise<PluginInfo> {
    const { file, definition } = this.#slot(name).version;
    return this.load(file ?? definition);
  }

  /** Also unloads the plugins that need it, and forgets its state. */
  async unload(name: string): Promise<void> {
    const slot = this.#slot(name);
    for (const dependent of this.#dependents(name).reverse()) {
      if (this.#slots.has(dependent.name)) await this.unload(dependent.name);
    }
    this.#slots.delete(name);
    const stopped = slot.stop();
    this.#unloading.set(name, stopped);
    await stopped;
    if (this.#unloading.get(name) === stopped) this.#unloading.delete(name);
  }

  list(): PluginInfo[] {
    return [...this.#slots.values()].map(infoOf);
  }

  /** The files that a plugin file was made of when it was last compiled, with or without success. */
  sourcesOf(file: string): string[] {
    return [...new Set([resolve(file), ...(this.#sourceFiles.get(resolve(file)) ?? [])])];
  }

  emit(event: string, payload?: unknown): void {
    if (this.#options.dropRepeats?.includes(event)) {
      const text = JSON.stringify(payload) ?? "";
      if (this.#lastPayloads.get(event) === text) return;
      this.#lastPayloads.set(event, text);
    }
    for (const slot of this.#slots.values()) slot.emit(event, payload);
  }

  commands(): CommandInfo[] {
    return this.#slotHost.commands.list();
  }

  /** Rejects with a `CommandError` for the caller's mistake, or a `PluginError` for a plugin's. */
  async runCommand(words: readonly string[]): Promise<string> {
    const { commands } = this.#slotHost;
    let found = commands.find(words);
    // It may belong to a plugin that is starting.
    while (!found && this.#loading.size > 0) {
      await Promise.race(this.#loading);
      found = commands.find(words);
    }
    if (!found) throw commands.unknown(words);
    return commands.run(found.key, found.args);
  }

  /** Has a plugin read `configFor` again. A new mistake there leaves it its last good config. */
  reconfigure(name: string): Reconfigured {
    return this.#slot(name).reconfigure();
  }

  /** Logs an error that no handler caught under the plugin whose file threw it, if one did. */
  blame(error: unknown): boolean {
    const stack = error instanceof Error ? (error.stack ?? "") : "";
    const culprit = [...this.#slots.values()].find(({ version }) => version.findSource?.(stack));
    culprit?.instance?.fail("code outside a handler", error);
    return culprit !== undefined;
  }

  /** Unloads every plugin, the last loaded first. */
  async [Symbol.asyncDispose](): Promise<void> {
    for (const name of [...this.#slots.keys()].reverse()) {
      if (this.#slots.has(name)) await this.unload(name);
    }
    await Promise.all(this.#unloading.values());
  }

  #slot(name: string): Slot {
    const slot = this.#slots.get(name);
    if (slot) return slot;
    const hint = didYouMean(name, this.#slots.keys());
    throw new PluginError(name, `No plugin named "${name}" is loaded.${hint ? ` ${hint}` : ""}`);
  }

  #dependents(name: string): Slot[] {
    return dependentsOf(name, [...this.#slots.values()]);
  }

  async #import(file: string): Promise<Version> {
    const { importPlugin } = await import("./file/import-plugin.ts");
    let version: Version | undefined;
    version = await importPlugin(file, {
      modules: await this.#options.modules?.(),
      timeLimitMs: this.#slotHost.timeLimitMs / 2,
      loopLimitMs: this.#options.loopLimitMs,
      onFiles: (files) => this.#sourceFiles.set(resolve(file), files),
      onEndlessLoop: (error) => version && this.#stopLooping(version, error),
    });
    return version;
  }

  #stopLooping(version: Version, error: Error): void {
    const slot = this.#slots.get(version.definition.name);
    if (slot?.instance?.version !== version) return;
    const message = `stopped in an endless loop: it ${describeError(error, version.findSource)}`;
    this.#slotHost.log({ level: "error", plugin: slot.name, message, failure: true });
    void slot.stop(message);
  }

  #refusal({ definition, file }: Version): string | undefined {
    const { name, apiVersion = 1, needs = [] } = definition;
    const offered = this.#options.apiVersion ?? 1;
    if (!NAME.test(name)) return `"${name}" is no plugin name: use letters, digits, _ and -`;
    if (!(apiVersion <= offered)) {
      return `${name} needs version ${apiVersion} of the plugin API, and this host has ${offered}`;
    }
    const taken = this.#slots.get(name);
    // One with no error runs, or is about to.
    if (taken && taken.error === undefined && taken.version.file !== file) {
      const from = taken.version.file ? ` from ${taken.version.file}` : "";
      return `a plugin named ${name} is already loaded${from}; unload it or pick another name`;
    }
    const circular = this.#dependents(name).find((slot) => needs.includes(slot.name));
    if (circular) return `${name} and ${circular.name} need each other`;
    const absent = needs.find((other) => other === name || !this.#slots.get(other)?.instance);
    return absent && `${name} needs the plugin ${absent}, which is not running`;
  }

  async #start(version: Version): Promise<PluginInfo> {
    const { name } = version.definition;
    const refusal = this.#refusal(version);
    if (refusal) throw new PluginError(name, refusal);
    const slot =
      this.#slots.get(name) ?? new Slot(version, this.#slotHost, this.#unloading.get(name));
    this.#slots.set(name, slot);
    const before = slot.instance;
    try {
      await slot.start(version);
    } finally {
      if (slot.instance !== before) await this.#restartDependents(name);
    }
    for (const other of [...this.#slots.values()]) {
      const renamed = other !== slot && version.file && other.version.file === version.file;
      if (renamed) await this.unload(other.name);
    }
    return infoOf(slot);
  }

  /** They hold services of a run that has ended. */
  async #restartDependents(name: string): Promise<void> {
    for (const slot of this.#dependents(name)) {
      if (this.#slots.get(slot.name) !== slot) continue; // Unloaded meanwhile.
      await slot.start(slot.version).catch(({ message }: Error) => {
        this.#slotHost.log({ level: "error", plugin: slot.name, message, failure: true });
      });
    }
  }
}

function infoOf({ name, version, instance, error }: Slot): PluginInfo {
  const { description = "", config: schema } = version.definition;
  const state = instance ? "running" : "failed";
  return { name, description, state, error, file: version.file, schema };
}
