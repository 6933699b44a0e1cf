import {
  type ConfigSection,
  type HostOptions,
  PluginError,
  PluginHost,
  type PluginInfo,
} from "@hyprgraft/plugin-host";
import { type Diagnostic, type Environment, formatDiagnostic } from "@hyprgraft/user-files";
import { type KeyPath, type Table, valueAt, withValueAt } from "@hyprgraft/user-files/toml";
import type { LoadedConfig } from "./config/load.ts";
import { findPlugin, importSource, type PluginSource, sourceId } from "./config/plugin-sources.ts";
import { CORE } from "./config/schema.ts";
import { DAEMON, type Log } from "./log.ts";

/** Keeps the running plugins in step with the config. */
export class PluginManager {
  readonly host: PluginHost;
  readonly #log: Log;
  readonly #env: Environment;
  #config: LoadedConfig;
  /** Sections that differ from the files: changed by `set`, or kept because the new one is bad. */
  #overrides = new Map<string, ConfigSection>();
  /** The name of the plugin that each of the config's sources gave, once that is known. */
  readonly #listed = new Map<string, Promise<string | undefined>>();

  constructor(config: LoadedConfig, options: HostOptions & { env: Environment }, log: Log) {
    this.#config = config;
    this.#log = log;
    this.#env = options.env;
    this.host = new PluginHost({
      ...options,
      log: (entry) => log.write(entry),
      // The daemon's own section was checked, and its mistakes told, when the config was read.
      configFor: (name) =>
        name === CORE && !this.#overrides.has(CORE)
          ? { value: this.#config.core }
          : this.section(name),
    });
  }

  get config(): LoadedConfig {
    return this.#config;
  }

  /** The config in force, without defaults. */
  get table(): Table {
    const overrides = [...this.#overrides].map(([name, { value }]) => [name, value]);
    return { ...this.#config.table, ...Object.fromEntries(overrides) };
  }

  section(name: string): ConfigSection {
    return this.#overrides.get(name) ?? this.#config.section(name);
  }

  report(diagnostics: readonly Diagnostic[], plugin = DAEMON): void {
    for (const diagnostic of diagnostics) {
      const level = diagnostic.severity === "error" ? "error" : "warn";
      const failure = level === "error" || diagnostic.code === "python-plugin";
      this.#log.write({ level, plugin, message: formatDiagnostic(diagnostic), failure });
    }
  }

  /** Loads the listed plugins that are not running, and returns why any of them failed. */
  async loadListed(): Promise<string[]> {
    const failed = new Set(
      this.host.list().flatMap(({ name, state }) => (state === "failed" ? [name] : [])),
    );
    const wanted: PluginSource[] = [];
    for (const source of this.#config.sources) {
      const name = await this.#listed.get(sourceId(source));
      if (name === undefined || failed.has(name)) wanted.push(source);
    }
    const loads = this.host.loadAll(await Promise.all(wanted.map(importSource)));
    const problems: string[] = [];
    const names = loads.map(async (load) => {
      try {
        return (await load).name;
      } catch (error) {
        const plugin = error instanceof PluginError ? error.plugin : DAEMON;
        const message = error instanceof Error ? error.message : String(error);
        this.#log.write({ level: "error", plugin, message, failure: true });
        problems.push(message);
        return this.host.list().find(({ name, state }) => name === plugin && state === "failed")
          ?.name;
      }
    });
    for (const [at, source] of wanted.entries())
      this.#listed.set(sourceId(source), Promise.resolve(names[at]));
    await Promise.all(names);
    return problems;
  }

  /** Takes a config that was read without errors. Returns what of it could not be applied. */
  async apply(next: LoadedConfig): Promise<string[]> {
    const listed = new Set(next.sources.map(sourceId));
    for (const [id, pending] of [...this.#listed].reverse()) {
      if (listed.has(id)) continue;
      this.#listed.delete(id);
      const name = await pending;
      if (name !== undefined && this.#has(name)) await this.host.unload(name);
    }
    const before = new Map(this.host.list().map(({ name }) => [name, this.section(name)]));
    this.#config = next;
    this.#overrides = new Map();
    const problems: string[] = [];
    for (const [name, section] of before) {
      const { accepted, diagnostics } = this.host.reconfigure(name);
      this.report(diagnostics, name);
      if (accepted) continue;
      this.#overrides.set(name, section);
      problems.push(
        ...diagnostics.map((one) => formatDiagnostic(one)),
        `${name} keeps its last good config.`,
      );
    }
    return [...problems, ...(await this.loadListed())];
  }

  /** Changes one option until the next reload; `undefined` removes it. Returns why it was refused. */
  set(name: string, path: KeyPath, value: unknown): Diagnostic[] {
    const before = this.section(name);
    this.#overrides.set(name, { value: withValueAt(before.value, path, value) });
    if (!this.#has(name)) return [];
    const { accepted, diagnostics } = this.host.reconfigure(name);
    if (accepted) return [];
    this.#overrides.set(name, before);
    return diagnostics.filter(({ severity }) => severity === "error");
  }

  get(name: string, path: KeyPath): unknown {
    return valueAt(this.section(name).value, path);
  }

  async load(pathOrName: string): Promise<PluginInfo> {
    const { core, file } = this.#config;
    const found = findPlugin(pathOrName, {
      env: this.#env,
      paths: core.plugins_paths,
      namedIn: file,
    });
    if ("severity" in found) throw new PluginError(pathOrName, `${found.message}. ${found.hint}`);
    return this.host.load(await importSource(found));
  }

  async unload(name: string): Promise<void> {
    if (name === CORE)
      throw new PluginError(name, `${CORE} is the daemon itself. \`pypr exit\` stops it.`);
    await this.host.unload(name);
    // So that the next reload of the config brings it back, if it is listed there.
    for (const [id, listed] of this.#listed) {
      void listed.then((other) => other === name && this.#listed.delete(id));
    }
  }

  #has(name: string): boolean {
    return this.host.list().some((plugin) => plugin.name === name);
  }
}
