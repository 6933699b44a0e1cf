import type { Diagnostic } from "@hyprgraft/hyprlang";
import type { ConfigRule, ConfigRules } from "../config/config-rules.ts";
import { RULE_OPTIONS } from "../evaluate/props.ts";
import type { LuaTarget, Rule, RuleKind } from "../model.ts";
import { parseLuaRule } from "../parse/lua-table.ts";

const MOST_CALLS = 100_000;
const MOST_TEXT = 16 * 1024 * 1024;
const MOST_DIAGNOSTICS = 100;

/** A second call with the same name adds to the first, in the first one's place. */
function merged(first: Rule, second: Rule): Rule {
  const kept = first.match.filter(({ name }) => !second.match.some((prop) => prop.name === name));
  return {
    ...second,
    match: [...kept, ...second.match],
    effects: [...first.effects, ...second.effects],
  };
}

/** Takes down what a Lua config tells `hl`. */
export class Recorder implements ConfigRules {
  readonly rules: ConfigRule[] = [];
  readonly options: Record<string, number> = {};
  readonly diagnostics: Diagnostic[] = [];
  readonly #named = new Map<string, number>();
  #calls = 0;
  #textLength = 0;

  constructor(readonly target: LuaTarget) {}

  #table(json: string): Record<string, unknown> {
    this.#textLength += json.length;
    if (++this.#calls > MOST_CALLS || this.#textLength > MOST_TEXT) {
      throw new Error(`it passes more than ${MOST_CALLS} tables or 16 MiB to hl`);
    }
    const table = JSON.parse(json);
    if (typeof table !== "object" || table === null)
      throw new Error("the argument must be a table");
    return table;
  }

  /** Returns the rule's index. */
  addRule(kind: RuleKind, json: string, file: string, line: number): number {
    const parsed = parseLuaRule(kind, this.#table(json), this.target);
    const key = parsed.rule?.name && `${kind} ${parsed.rule.name}`;
    const index = (key ? this.#named.get(key) : undefined) ?? this.rules.length;
    if (key) this.#named.set(key, index);
    const first = this.rules[index];
    this.rules[index] =
      first?.rule && parsed.rule
        ? {
            ...first,
            rule: merged(first.rule, parsed.rule),
            problems: [...first.problems, ...parsed.problems],
          }
        : { ...parsed, kind, file, line };
    return index;
  }

  setEnabled(index: number, enabled: boolean): void {
    const entry = this.rules[index];
    if (entry?.rule) this.rules[index] = { ...entry, rule: { ...entry.rule, enabled } };
  }

  addOptions(json: string): void {
    const table = this.#table(json);
    for (const option of RULE_OPTIONS) {
      const nested = option.split(":").reduce<unknown>((at, key) => Object(at)[key], table);
      const value = Number(nested ?? table[option.replaceAll(":", ".")] ?? Number.NaN);
      if (Number.isFinite(value)) this.options[option] = value;
    }
  }

  report(diagnostic: Diagnostic): void {
    const isNew = !this.diagnostics.some(({ message }) => message === diagnostic.message);
    if (isNew && this.diagnostics.length < MOST_DIAGNOSTICS) this.diagnostics.push(diagnostic);
  }
}
