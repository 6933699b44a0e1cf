import type { Rule, RuleField } from "../model.ts";
import { loadRegexEngine } from "../regex.ts";
import { type Desktop, EMPTY_DESKTOP, type NewWindow, type WindowFacts } from "./facts.ts";
import { matchesLayer } from "./match.ts";
import { type PropValue, propsOf } from "./props.ts";
import { applyTag } from "./tags.ts";
import { type WindowResult, WindowRun } from "./window-run.ts";

/** A window as Hyprland would have it. Static effects are settled; dynamic ones follow changes. */
export interface RuledWindow {
  result(): WindowResult;
  /** A new title, a move to another workspace, a loss of focus and so on. */
  change(facts: Partial<Omit<WindowFacts, "initialClass" | "initialTitle" | "tags">>): void;
  /** As the `tagwindow` dispatcher: `+name`, `-name`, or `name` to toggle. */
  tag(change: string): void;
  /** As the `setprop` dispatcher, which beats every rule. Takes `unset`, `toggle`, `relative N`. */
  setProp(name: string, value: string): void;
}

export interface OpenOptions {
  /** By default one empty workspace on a monitor of 1920 by 1080. */
  readonly desktop?: Partial<Desktop>;
  /** The effects in brackets on the `exec` line that started it, which come after all rules. */
  readonly execEffects?: readonly RuleField[];
}

export interface RuleSet {
  open(window: NewWindow, options?: OpenOptions): RuledWindow;
  /** The effects that a layer with this namespace ends up with. */
  layer(namespace: string): Record<string, PropValue>;
  /** Switches a named rule, also for the windows that are open. False if none has that name. */
  setEnabled(name: string, enabled: boolean): boolean;
}

/** Takes rules in the order that Hyprland applies them, which is how `readRules` lists them. */
export async function compileRules(given: readonly Rule[]): Promise<RuleSet> {
  const regex = await loadRegexEngine();
  let rules = given;

  return {
    open(window, { desktop, execEffects: effects } = {}) {
      const execRule = effects && { kind: "window" as const, enabled: true, match: [], effects };
      const run = new WindowRun(
        () => rules,
        regex,
        { ...EMPTY_DESKTOP, ...desktop },
        window,
        execRule,
      );
      // A window catches up with `setEnabled` when next used, so the set need not hold on to it.
      let seen = rules;
      const current = () => {
        if (seen !== rules) run.recheck();
        seen = rules;
        return run;
      };
      return {
        result: () => current().result(),
        change: (facts) => current().change(facts),
        tag: (change) => run.change({ tags: applyTag(current().facts.tags, change, false) }),
        setProp: (name, value) => current().setProp(name, value),
      };
    },

    layer(namespace) {
      const matching = rules.filter((rule) => matchesLayer(rule, namespace, regex));
      const effects = matching.flatMap((rule) => rule.effects);
      return Object.fromEntries(effects.flatMap((effect) => propsOf("layer", effect)));
    },

    setEnabled(name, enabled) {
      if (!rules.some((rule) => rule.name === name)) return false;
      rules = rules.map((rule) => (rule.name === name ? { ...rule, enabled } : rule));
      return true;
    },
  };
}
