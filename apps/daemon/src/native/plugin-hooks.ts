import { didYouMean } from "@hyprgraft/user-files";
import type { AgentSession } from "./agent-session.ts";
import { Entry, type EntryPlan } from "./entry.ts";
import type { DeclaredSetting } from "./settings-file.ts";

type Listener = (id: string, value: boolean) => void;

/** The hooks, patches and settings of one run of a plugin, kept in step with each other. */
export class PluginHooks {
  readonly entries = new Map<string, Entry>();
  readonly listeners = new Set<Listener>();
  readonly #inCode = new Map<string, DeclaredSetting>();
  #inFile = new Map<string, DeclaredSetting>();

  constructor(
    readonly owner: string,
    private readonly agent: AgentSession,
    private readonly choices: Map<string, boolean>,
  ) {}

  /** The file has the last word, since users edit it. */
  get settings(): ReadonlyMap<string, DeclaredSetting> {
    return new Map([...this.#inCode, ...this.#inFile]);
  }

  keyOf(id: string): string {
    return `${this.owner}/${id}`;
  }

  /** Whether a setting, hook or patch is meant to be on. A choice by its own id comes first. */
  valueOf(id: string): boolean {
    const followed = this.entries.get(id)?.plan.setting;
    const byDefault = (of: string) =>
      (this.#inFile.get(of) ?? this.#inCode.get(of))?.default ?? true;
    const follows = !followed || (this.choices.get(this.keyOf(followed)) ?? byDefault(followed));
    return this.choices.get(this.keyOf(id)) ?? (byDefault(id) && follows);
  }

  followersOf(id: string): Entry[] {
    return [...this.entries.values()].filter(({ plan }) => plan.id === id || plan.setting === id);
  }

  unknownSetting(id: string): Error | undefined {
    const { settings } = this;
    if (settings.has(id)) return undefined;
    const hint =
      didYouMean(id, settings.keys()) ??
      "Declare it with ctx.native.setting, or as a [[setting]] in config.toml beside the plugin.";
    return new Error(`There is no setting "${id}". ${hint}`);
  }

  add(plan: EntryPlan): Entry {
    if (this.entries.has(plan.id)) throw new Error(`${this.owner} already has a ${plan.id}.`);
    const entry = new Entry(plan, this.agent);
    this.entries.set(plan.id, entry);
    this.#update(entry);
    return entry;
  }

  remove(entry: Entry): void {
    this.entries.delete(entry.plan.id);
    entry.dispose();
  }

  declare(setting: DeclaredSetting): void {
    if (this.#inCode.has(setting.id))
      throw new Error(`The setting "${setting.id}" is declared twice.`);
    this.#inCode.set(setting.id, setting);
    for (const entry of this.followersOf(setting.id)) this.#update(entry, { retry: true });
  }

  setFileSettings(settings: readonly DeclaredSetting[]): void {
    const before = this.settings;
    this.#changing(() => {
      this.#inFile = new Map(settings.map((setting) => [setting.id, setting]));
    });
    for (const entry of this.entries.values()) {
      const { setting } = entry.plan;
      this.#update(entry, { retry: setting !== undefined && !before.has(setting) });
    }
  }

  /** Switching on also retries what has failed. Returns the keys of the choices that it touched. */
  choose(id: string, value: boolean): string[] {
    const followers = this.followersOf(id);
    const keys = [id, ...followers.map(({ plan }) => plan.id)].map((each) => this.keyOf(each));
    this.#changing(() => {
      for (const key of keys) this.choices.delete(key);
      // What is so only by a choice of its setting is no default: that choice may not be saved.
      const followed = this.entries.get(id)?.plan.setting;
      const isDefault =
        this.valueOf(id) === value && !(followed && this.choices.has(this.keyOf(followed)));
      if (!isDefault) this.choices.set(this.keyOf(id), value);
    }, id);
    for (const entry of followers) this.#update(entry, { retry: true });
    return keys;
  }

  #update(entry: Entry, { retry = false } = {}): void {
    if (retry && entry.state === "failed") entry.want(false);
    entry.want(this.valueOf(entry.plan.id));
  }

  /** Tells the listeners of each setting that `change` changes. */
  #changing(change: () => void, ...otherIds: string[]): void {
    const ids = new Set([...this.settings.keys(), ...otherIds]);
    const before = new Map([...ids].map((id) => [id, this.valueOf(id)]));
    change();
    for (const id of new Set([...ids, ...this.settings.keys()])) {
      const value = this.valueOf(id);
      if (value === (before.get(id) ?? true)) continue;
      for (const listener of this.listeners) listener(id, value);
    }
  }
}
