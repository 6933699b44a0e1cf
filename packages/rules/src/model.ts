export type RuleKind = "window" | "layer";

/** A prop or an effect, with today's name and the text that Hyprland 0.53 to 0.56 reads for it. */
export interface RuleField {
  readonly name: string;
  readonly value: string;
}

/** A rule in today's vocabulary, whichever syntax it came from. */
export interface Rule {
  readonly kind: RuleKind;
  readonly name?: string;
  readonly enabled: boolean;
  /** All must match. Names have no `match:` prefix, and none comes twice. */
  readonly match: readonly RuleField[];
  /** In the order that Hyprland applies them. */
  readonly effects: readonly RuleField[];
}

/**
 * `v1`: `float, ^(calc)$`, up to 0.47. `v2`: `float, class:calc`, up to 0.52.
 * `v3`: `float on, match:class calc` or a named block, from 0.53. `lua`: a table, from 0.55.
 */
export type RuleSyntax = "v1" | "v2" | "v3" | "lua";

export type RuleProblemCode =
  | "old-rule-syntax"
  | "rule-syntax"
  | "unknown-rule-field"
  | "bad-rule-value"
  | "rule-no-equal"
  | "rule-differs"
  | "rule-percentage"
  | "rule-needs-plugin"
  | "bad-rule-regex"
  | "rule-never-matches"
  | "rule-overridden"
  | "rule-no-effect";

export interface RuleProblem {
  readonly code: RuleProblemCode;
  /** After an `error`, part or all of what was written is not in the result. */
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly hint?: string;
  /** The piece of a line, or the key in a block, that it is about. */
  readonly about?: string;
}

/** An old `unset` line, which took back earlier rules with the same props. */
export interface RuleUnset {
  readonly kind: RuleKind;
  readonly match: readonly RuleField[];
  /** Without it, every effect. */
  readonly effect?: string;
}

export interface ParsedRule {
  readonly syntax: RuleSyntax;
  /** Absent when nothing can be carried over; `problems` then says why. */
  readonly rule?: Rule;
  /** Whether today's Hyprland holds `rule` after reading the text as it stands. */
  readonly loads: boolean;
  /** What the author meant, where Hyprland loads the rule but ignores a part, like `size 40% 40%`. */
  readonly repaired?: Rule;
  readonly unset?: RuleUnset;
  readonly problems: readonly RuleProblem[];
}

/** An `exec` value such as `[float; size 50% 50%] foot`, taken apart. */
export interface ParsedExec {
  readonly command: string;
  readonly effects: readonly RuleField[];
  readonly problems: readonly RuleProblem[];
}

/** The releases that read Lua, and whose differences this package knows. */
export type LuaTarget = "0.55" | "0.56" | "0.57";

/** Plain data for a Lua writer: an array is a list, and an object a table with its keys in order. */
export type LuaRuleValue = string | number | boolean | readonly (string | number)[] | LuaRuleTable;
export interface LuaRuleTable {
  readonly [key: string]: LuaRuleValue;
}

export interface LuaRule {
  /** The function under `hl.` that takes each table. */
  readonly call: "window_rule" | "layer_rule";
  /** One call each, in order. A table holds a key once, so a rule with two tags needs two. */
  readonly tables: readonly LuaRuleTable[];
  /** Effects of plugins. Hyprland refuses these calls while the plugin is not loaded. */
  readonly pluginTables: readonly LuaRuleTable[];
  readonly problems: readonly RuleProblem[];
}
