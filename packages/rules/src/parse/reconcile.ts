import type { ParsedRule, Rule, RuleField, RuleUnset } from "../model.ts";
import { warning } from "../problems.ts";
import { readVector } from "../values.ts";
import { withWindowSize } from "./old-geometry.ts";

const isOld = ({ syntax }: ParsedRule) => syntax === "v1" || syntax === "v2";

/** Equal for rules that have the same props. */
const matchKey = (rule: Pick<Rule, "kind" | "match">) =>
  rule.kind +
  rule.match
    .map(({ name, value }) => `\0${name}\0${value}`)
    .sort()
    .join("");

/** Writes the `size` among `neighbours` into each `move` that depends on the window's size. */
export function sizedMoves(effects: readonly RuleField[], neighbours: readonly RuleField[]) {
  const size = readVector(neighbours.find(({ name }) => name === "size")?.value ?? "");
  if (!size) return effects;
  return effects.map((effect) =>
    effect.name === "move" ? { ...effect, value: withWindowSize(effect.value, size) } : effect,
  );
}

function takeBack(parsed: ParsedRule, unset: RuleUnset): ParsedRule {
  const { rule, ...rest } = parsed;
  if (!rule || !isOld(parsed) || rule.kind !== unset.kind) return parsed;
  const has = (prop: RuleField) =>
    rule.match.some(({ name, value }) => name === prop.name && value === prop.value);
  if (!unset.match.every(has)) return parsed;
  const effects = unset.effect ? rule.effects.filter(({ name }) => name !== unset.effect) : [];
  if (effects.length === rule.effects.length) return parsed;
  const message = `a later unset line takes back ${unset.effect ?? "this rule"}, so it is left out`;
  const problems = [...parsed.problems, warning("rule-overridden", message)];
  return { ...rest, ...(effects.length > 0 && { rule: { ...rule, effects } }), problems };
}

function carryOutUnsets(rules: readonly ParsedRule[]): ParsedRule[] {
  const result = [...rules];
  if (!rules.some(({ unset }) => unset)) return result;
  // The old rules so far, by each prop alone and by each prop with each effect.
  const index = new Map<string, Set<number>>();
  const holders = ({ name, value }: RuleField, effect = "") => {
    const key = `${name}\0${value}\0${effect}`;
    const found = index.get(key) ?? new Set<number>();
    index.set(key, found);
    return found;
  };
  for (const [at, parsed] of rules.entries()) {
    const { rule, unset } = parsed;
    for (const prop of rule && isOld(parsed) ? rule.match : []) {
      holders(prop).add(at);
      for (const { name } of rule?.effects ?? []) holders(prop, name).add(at);
    }
    if (!unset) continue;
    const lists = unset.match.map((prop) => holders(prop, unset.effect));
    const [shortest = new Set<number>()] = lists.sort((a, b) => a.size - b.size);
    for (const earlier of shortest) {
      const before = result[earlier];
      if (before) result[earlier] = takeBack(before, unset);
      if (!before?.rule || result[earlier] !== before) shortest.delete(earlier);
    }
  }
  return result;
}

/**
 * Settles what old lines meant together, given all of a config's rules in the order written:
 * `unset` takes rules back, and `move` sees the `size` of a line with the same props.
 * The result has one entry for each one given, and the same object where nothing changed.
 */
export function reconcileRules(rules: readonly ParsedRule[]): ParsedRule[] {
  if (!rules.some(isOld)) return [...rules];
  const kept = carryOutUnsets(rules);
  const has = (rule: Rule, effect: string) => rule.effects.some(({ name }) => name === effect);
  const firstSized = new Map<string, Rule>();
  for (const parsed of kept) {
    if (!parsed.rule || !isOld(parsed) || !has(parsed.rule, "size")) continue;
    const key = matchKey(parsed.rule);
    if (!firstSized.has(key)) firstSized.set(key, parsed.rule);
  }

  return kept.map((parsed) => {
    const { rule } = parsed;
    if (!rule || !isOld(parsed)) return parsed;
    const warn = (message: string, hint: string) => ({
      ...parsed,
      problems: [...parsed.problems, warning("rule-differs", message, { hint })],
    });
    if (has(rule, "size")) {
      if (firstSized.get(matchKey(rule)) === rule) return parsed;
      return warn(
        "of two size rules with the same props the first used to win, and now the last does",
        "Remove the one that you do not want.",
      );
    }
    if (!rule.effects.some(({ name, value }) => name === "move" && value.includes("window_"))) {
      return parsed;
    }
    const sized = firstSized.get(matchKey(rule));
    if (sized)
      return { ...parsed, rule: { ...rule, effects: sizedMoves(rule.effects, sized.effects) } };
    if (firstSized.size === 0) return parsed;
    return warn(
      "move now sees the size that the window asks for, not one that a size rule gives it",
      "If a rule sizes this window, write that size in place of window_w and window_h.",
    );
  });
}
