import type { ConfigRule } from "../config/config-rules.ts";
import type { Rule, RuleField, RuleKind, RuleProblem } from "../model.ts";
import { warning } from "../problems.ts";
import { effectInfo, propInfo } from "../table.ts";
import { isOn } from "../values.ts";
import { CUMULATIVE, slotOf } from "../write/rounds.ts";

const MOST_PROPS_COMBINED = 4;
const ALWAYS_THERE = new Set(["class", "title", "initial_class", "initial_title", "namespace"]);

/** A size limit that is replaced has already resized the window. */
const canBeOverridden = (effect: string) =>
  !CUMULATIVE.has(effect) && effect !== "min_size" && effect !== "max_size";

/** `^(calc)$` and `calc` are one pattern, since patterns cover the whole text. */
const barePattern = (pattern: string) =>
  /^\^?\(([^()]*)\)\$?$/.exec(pattern)?.[1] ?? /^\^?([\w .*-]*)\$?$/.exec(pattern)?.[1] ?? pattern;

/** One key for each prop that narrows the rule down, the same for each spelling of it. */
function conditions({ match }: Rule): string[] {
  const keys: string[] = [];
  for (const { name, value } of match) {
    const type = propInfo(name)?.type;
    const plain = type === "regex" ? barePattern(value) : type === "bool" ? isOn(value) : value;
    if (plain !== ".*" || !ALWAYS_THERE.has(name)) keys.push(`\0${name}=${plain}`);
  }
  return keys.sort();
}

/** The keys of all rules that match whenever one with these conditions does. */
function widerKeys(keys: readonly string[]): string[] {
  if (keys.length === 1) return ["", keys.join("")];
  if (keys.length > MOST_PROPS_COMBINED) return [keys.join(""), "", ...keys];
  let subsets = [""];
  for (const key of keys) subsets = subsets.concat(subsets.map((subset) => subset + key));
  return subsets;
}

/** A rule on `a|b` also covers the rules on `a` and on `b`. */
function ownKeys(keys: readonly string[]): string[] {
  const whole = keys.join("");
  const found = whole.includes("|") && /^(\0(?:class|title|namespace)=)([\w .|-]+)$/.exec(whole);
  if (!found) return [whole];
  return [whole].concat((found[2] ?? "").split("|").map((choice) => found[1] + choice));
}

const isRechecked = ({ match }: Rule) => match.some(({ name }) => /^(?:tag|content)$/.test(name));

interface Setter {
  readonly entry: ConfigRule;
  readonly rule: Rule;
  readonly effect: RuleField;
}

function describe(entry: ConfigRule, effect: RuleField, winner: Setter): RuleProblem {
  const { file, line } = winner.entry;
  const where = file === entry.file ? `on line ${line}` : `at ${file}:${line}`;
  const later = `"${winner.effect.name} ${winner.effect.value}"`;
  const isRepeat = winner.effect.name === effect.name && winner.effect.value === effect.value;
  const message = isRepeat
    ? `${later} is not needed here: the rule ${where} sets it wherever this one does`
    : `"${effect.name} ${effect.value}" is always overridden by ${later} ${where}`;
  const isSurprise = entry.file === file && line < entry.line;
  const hint = isSurprise
    ? "Named rules apply before anonymous ones, wherever they stand."
    : undefined;
  return warning("rule-overridden", message, { about: effect.name, ...(hint && { hint }) });
}

/** Effects that a later rule replaces on all that they apply to. It compares no pairs of rules. */
export function findOverridden(entries: readonly ConfigRule[]): Map<ConfigRule, RuleProblem[]> {
  const problems = new Map<ConfigRule, RuleProblem[]>();
  // By what they set, and then by conditions: there are few of the first, and many of the second.
  const setters: Record<RuleKind, Map<string, Map<string, Setter>>> = {
    window: new Map(),
    layer: new Map(),
  };
  const losesTags = entries.some(({ rule }) =>
    rule?.effects.some(({ name, value }) => name === "tag" && !value.startsWith("+")),
  );

  for (const entry of entries.toReversed()) {
    const { rule } = entry;
    if (!entry.loads || !rule?.enabled || rule.match.length === 0) continue;
    const keys = conditions(rule);
    const own = ownKeys(keys);
    const wider = widerKeys(keys);
    const isSteady = !losesTags || !rule.match.some(({ name }) => name === "tag");

    for (const effect of rule.effects.toReversed()) {
      if (!canBeOverridden(effect.name)) continue;
      const slot = slotOf(effect.name);
      let later = setters[rule.kind].get(slot);
      if (!later) {
        later = new Map();
        setters[rule.kind].set(slot, later);
      }
      let winner: Setter | undefined;
      for (const key of wider) {
        const setter = later.get(key);
        // The second pass applies static effects of rules on tags again, after all others.
        const comesBack = setter && effectInfo(rule.kind, effect.name)?.static && isRechecked(rule);
        if (!comesBack || isRechecked(setter.rule)) winner ??= setter;
      }
      if (winner) {
        problems.set(entry, [describe(entry, effect, winner), ...(problems.get(entry) ?? [])]);
      } else if (isSteady) for (const key of own) later.set(key, { entry, rule, effect });
    }
  }
  return problems;
}
