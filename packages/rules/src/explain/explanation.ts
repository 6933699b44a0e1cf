import type { PropValue } from "../evaluate/props.ts";
import type { WindowResult } from "../evaluate/window-run.ts";
import type { RuleField, RuleProblem } from "../model.ts";

export interface RulePlace {
  readonly file: string;
  readonly line: number;
}

/** A prop that kept a rule from matching. */
export interface Miss {
  readonly prop: string;
  readonly wanted: string;
  readonly reason: string;
  /** Whether it looks meant to match, as when the pattern fits only part of the text. */
  readonly near: boolean;
  readonly hint?: string;
}

export interface EffectOutcome extends RuleField {
  /**
   * `too-late`: the rule matches now, but the effect is only applied as a window opens.
   * `expired`: it applied until the rule stopped matching. `ignored`: it won, and does nothing.
   */
  readonly status: "applied" | "overridden" | "too-late" | "expired" | "ignored";
  readonly reason?: string;
  readonly hint?: string;
  /** For an overridden effect, the one that won. */
  readonly by?: RuleField & Partial<RulePlace>;
}

export interface RuleVerdict extends RulePlace {
  readonly name?: string;
  /** The rule in today's syntax. Empty for one that cannot be read. */
  readonly text: string;
  /** `refused`: Hyprland does not load it as it is written. */
  readonly status: "matched" | "near-miss" | "missed" | "disabled" | "refused";
  /** For a rule that is disabled or refused. */
  readonly wouldMatch?: boolean;
  readonly misses: readonly Miss[];
  readonly effects: readonly EffectOutcome[];
  readonly problems: readonly RuleProblem[];
}

/** A prop for which Hyprland has another value than the rules give. */
export interface Surprise {
  readonly prop: string;
  readonly expected: PropValue;
  readonly actual: PropValue;
}

export interface Explanation {
  /** In the order that Hyprland applies them. */
  readonly rules: readonly RuleVerdict[];
  /** The effects that stand in the end, each with its rule. */
  readonly effects: readonly (RuleField & RulePlace)[];
}

export interface WindowExplanation extends Explanation {
  readonly window: WindowResult;
  readonly surprises: readonly Surprise[];
}
