import type { Rule, RuleField } from "../model.ts";
import { type PropValue, propsOf } from "./props.ts";

/** One effect of one rule. */
export interface Source {
  readonly rule: Rule;
  readonly effect: RuleField;
}

/** For these Hyprland remembers the props of the last rule alone; for the rest, of every rule. */
const FORGETFUL = new Set(["opacity", "border_color", "idle_inhibit", "min_size", "max_size"]);

/** The props that rules have given a window, and which changes make Hyprland look at each again. */
export class DynamicEffects {
  readonly props = new Map<string, Source & { value: PropValue }>();
  readonly #watched = new Map<string, Set<string>>();

  set(source: Source, values = propsOf("window", source.effect)): void {
    const { name } = source.effect;
    for (const [prop, value] of values) this.props.set(prop, { ...source, value });
    const kept = FORGETFUL.has(name) ? [] : (this.#watched.get(name) ?? []);
    this.#watched.set(name, new Set([...kept, ...source.rule.match.map((prop) => prop.name)]));
  }

  /** Clears the effects that hang on a changed prop, and returns their names. */
  clear(hasChanged: (prop: string) => boolean): Set<string> {
    const cleared = new Set<string>();
    for (const [effect, watched] of this.#watched) {
      for (const prop of [...watched].filter(hasChanged)) {
        watched.delete(prop);
        cleared.add(effect);
      }
    }
    for (const [prop, { effect }] of this.props) {
      if (cleared.has(effect.name)) this.props.delete(prop);
    }
    return cleared;
  }
}
