import type { Rule, RuleField } from "../model.ts";
import type { RegexEngine } from "../regex.ts";
import { effectInfo } from "../table.ts";
import { DynamicEffects, type Source } from "./dynamic-effects.ts";
import type { Desktop, MonitorFacts, WindowFacts } from "./facts.ts";
import { type Box, evaluateVector, limited } from "./geometry.ts";
import { matchesWindow, type Surroundings } from "./match.ts";
import { afterSetProp, type PropValue } from "./props.ts";
import { applyTag, takenBackTag } from "./tags.ts";
import { findMonitor, workspaceNamed } from "./workspaces.ts";

const FULLSCREEN_PROPS = ["fullscreen", "fullscreen_state_internal", "fullscreen_state_client"];

/** The props whose rules Hyprland looks at again when a fact changes. */
const PROPS_ON_CHANGE: Readonly<Partial<Record<keyof WindowFacts, readonly string[]>>> = {
  class: ["class", "title"],
  title: ["class", "title"],
  floating: ["float"],
  pinned: ["pin"],
  focused: ["focus"],
  grouped: ["group", "workspace"],
  modal: ["modal"],
  fullscreen: [...FULLSCREEN_PROPS, "workspace"],
  fullscreenClient: [...FULLSCREEN_PROPS, "workspace"],
  xdgTag: ["xdg_tag"],
  workspace: ["workspace"],
  tags: ["tag"],
};

/** A window and its dynamic effects, which Hyprland works out again as the window changes. */
export class WindowState {
  readonly dynamics = new DynamicEffects();
  protected readonly overrides = new Map<string, PropValue>();
  protected monitor: MonitorFacts;
  protected box: Box | undefined;
  protected placed = false;
  #toggledTags: Source[] = [];

  constructor(
    protected readonly rules: () => readonly Rule[],
    private readonly regex: RegexEngine,
    protected readonly desktop: Desktop,
    public facts: WindowFacts,
    protected readonly execRule?: Rule,
  ) {
    this.monitor = desktop.monitors[0];
  }

  get surroundings(): Surroundings {
    const { regex, desktop } = this;
    return { regex, desktop, monitor: this.monitor.name, placed: this.placed };
  }

  matches(rule: Rule): boolean {
    return matchesWindow(rule, this.facts, this.surroundings);
  }

  protected update(change: Partial<WindowFacts>) {
    this.facts = { ...this.facts, ...change };
  }

  protected enter(workspace: string) {
    const { monitor } = workspaceNamed(this.desktop, workspace, this.monitor.name);
    this.monitor = findMonitor(this.desktop, monitor) ?? this.monitor;
    this.update({ workspace });
  }

  protected get stage() {
    return { monitor: this.monitor, desktop: this.desktop };
  }

  #limitSize({ name, value }: RuleField): string | undefined {
    const limit = evaluateVector(value, this.box ?? { position: [0, 0], size: [0, 0] }, this.stage);
    if (!limit || limit[0] < 1 || limit[1] < 1) return undefined;
    if (this.box && this.facts.floating) this.box = limited(this.box, name, limit);
    return limit.join(" ");
  }

  protected applyDynamic(rule: Rule) {
    for (const effect of rule.effects) {
      const info = effectInfo("window", effect.name);
      if (info?.static) continue;
      if (effect.name === "tag") {
        this.#toggledTags.push({ rule, effect });
        this.update({ tags: applyTag(this.facts.tags, effect.value, true) });
      } else if (info?.type === "vector") {
        const limit = this.#limitSize(effect);
        if (limit) this.dynamics.set({ rule, effect }, [[effect.name, limit]]);
      } else this.dynamics.set({ rule, effect });
    }
  }

  /** Works out the dynamic effects again: those that hang on `props`, or else all of them. */
  recheck(props?: readonly string[]): void {
    const hasChanged = (prop: string) => props?.includes(prop) ?? true;
    const hangsOnChange = (rule: Rule) =>
      rule === this.execRule ? !props : rule.match.some(({ name }) => hasChanged(name));
    const cleared = this.dynamics.clear(hasChanged);
    const stale = this.#toggledTags.filter(({ rule }) => hangsOnChange(rule));
    const staleTags = new Set(stale.map(({ effect }) => takenBackTag(effect.value, this.desktop)));
    this.#toggledTags = this.#toggledTags.filter(({ rule }) => !hangsOnChange(rule));
    this.update({ tags: this.facts.tags.filter((tag) => !staleTags.has(tag)) });

    const isDue = (rule: Rule) =>
      hangsOnChange(rule) || rule.effects.some(({ name }) => cleared.has(name));
    for (const rule of this.rules()) if (isDue(rule) && this.matches(rule)) this.applyDynamic(rule);
    if (this.execRule && isDue(this.execRule)) this.applyDynamic(this.execRule);
  }

  change(change: Partial<WindowFacts>): void {
    const before = this.facts;
    this.update(change);
    if (change.workspace !== undefined) this.enter(change.workspace);
    const changed = Object.entries(PROPS_ON_CHANGE).flatMap(([fact, props]) =>
      Reflect.get(before, fact) === Reflect.get(this.facts, fact) ? [] : props,
    );
    if (changed.length > 0) this.recheck(changed);
  }

  prop(name: string): PropValue | undefined {
    return this.overrides.get(name) ?? this.dynamics.props.get(name)?.value;
  }

  setProp(name: string, written: string): void {
    const field = { name, value: written };
    const value =
      effectInfo("window", name)?.type === "vector"
        ? this.#limitSize(field)
        : afterSetProp(field, this.prop(name), this.desktop.options);
    if (value === undefined) this.overrides.delete(name);
    else this.overrides.set(name, value);
  }
}
