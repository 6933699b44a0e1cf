import type { Diagnostic } from "@hyprgraft/hyprlang";
import type { LuaTarget, ParsedRule, RuleKind } from "../model.ts";

/** A rule, and where a config has it. */
export interface ConfigRule extends ParsedRule {
  readonly kind: RuleKind;
  readonly file: string;
  readonly line: number;
}

export interface ConfigRules {
  /** The Hyprland that it was read for. */
  readonly target: LuaTarget;
  /** In the order that Hyprland applies them, with those that it refuses. */
  readonly rules: readonly ConfigRule[];
  /** The options that rules build on, such as `decoration:active_opacity`, where it sets them. */
  readonly options: Readonly<Record<string, number>>;
  /** What kept part of the config from being read. */
  readonly diagnostics: readonly Diagnostic[];
}
