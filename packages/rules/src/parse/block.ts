import type { ParsedRule, Rule, RuleField, RuleKind, RuleProblem } from "../model.ts";
import { badValue, error, needsPlugin, unknownProp, warning } from "../problems.ts";
import { EFFECTS, effectInfo, isPluginEffect, propInfo, propInfoByAnyName } from "../table.ts";
import { expectedValue, isOff, isOn, readInteger } from "../values.ts";
import { repairLeftovers } from "./leftovers.ts";
import { convertOldEffect } from "./old-effects.ts";

export function inBlockOrder(kind: RuleKind, effects: readonly RuleField[]): RuleField[] {
  const rank = ({ name }: RuleField) => {
    const effect = effectInfo(kind, name);
    return effect ? EFFECTS[kind].indexOf(effect) : EFFECTS[kind].length;
  };
  return effects.toSorted((a, b) => rank(a) - rank(b));
}

function readEnable(kind: RuleKind, value: string | undefined, problems: RuleProblem[]): boolean {
  if (value === undefined) return true;
  const number = readInteger(value) ?? (isOn(value) ? 1 : isOff(value) ? 0 : undefined);
  if (number === undefined) {
    problems.push(badValue("enable", value, "true or false", "enable"));
    return true;
  }
  if (kind === "window") return number !== 0;
  const message = `Hyprland reads a layer rule's enable backwards, so this rule is ${number === 0 ? "on" : "off"}`;
  const hint = "Leave enable out to keep the rule, or comment the block out to drop it.";
  problems.push(warning("rule-differs", message, { about: "enable", hint }));
  return number === 0;
}

/** A field under an old name is an error to Hyprland, which loads the block without it. */
function renamed(written: string, today: string): RuleProblem {
  return error("old-rule-syntax", `Hyprland does not know ${written}, and leaves it out`, {
    about: written,
    hint: `Write ${today}`,
  });
}

/**
 * Reads a named block from its assignments: `name`, `enable`, `match:class`, `float` and so on.
 * Blocks that share a name are one rule, so give the fields of them all.
 */
export function parseRuleBlock(kind: RuleKind, fields: Iterable<RuleField>): ParsedRule {
  const values = new Map(Array.from(fields, ({ name, value }) => [name, value]));
  const problems: RuleProblem[] = [];
  const held = { match: [] as RuleField[], effects: [] as RuleField[] };
  const meant = { match: [] as RuleField[], effects: [] as RuleField[] };
  let broken = false;

  for (const [key, value] of values) {
    if (key === "name" || key === "enable") continue;
    if (key.startsWith("match:")) {
      const name = key.slice("match:".length);
      const prop = propInfoByAnyName(name);
      if (propInfo(name)) held.match.push({ name, value });
      else if (prop && name !== "fullscreenstate" && !values.has(`match:${prop.name}`)) {
        problems.push(renamed(key, `match:${prop.name} = ${value}`));
        meant.match.push({ name: prop.name, value });
      } else problems.push(unknownProp(kind, name, key));
      continue;
    }
    const effect = effectInfo(kind, key);
    if (effect && effect.since !== "0.57") {
      const expected = expectedValue(effect, value);
      if (expected) problems.push(badValue(key, value, expected, key));
      broken ||= expected !== undefined;
      held.effects.push({ name: key, value });
    } else if (isPluginEffect(key)) {
      problems.push(needsPlugin(key, key));
      held.effects.push({ name: key, value });
    } else {
      const found: RuleProblem[] = [];
      const converted = convertOldEffect(kind, `${key} ${value}`, found);
      problems.push(...found.map((problem) => ({ ...problem, about: key })));
      if (!converted) continue;
      problems.push(renamed(key, `${converted.name} = ${converted.value}`));
      if (!values.has(converted.name)) meant.effects.push(converted);
    }
  }

  const name = values.get("name");
  const enabled = readEnable(kind, values.get("enable"), problems);
  if (broken) return { syntax: "v3", loads: false, problems };
  const effects = inBlockOrder(kind, held.effects);
  const rule: Rule = { kind, ...(name !== undefined && { name }), enabled, ...held, effects };
  const converted = repairLeftovers(rule, problems);
  if (!converted && meant.match.length + meant.effects.length === 0) {
    return { syntax: "v3", rule, loads: true, problems };
  }
  const repaired: Rule = {
    ...rule,
    match: [...held.match, ...meant.match],
    effects: inBlockOrder(kind, [...(converted ?? effects), ...meant.effects]),
  };
  return { syntax: "v3", rule, loads: true, repaired, problems };
}
