import type {
  LuaRule,
  LuaRuleTable,
  LuaRuleValue,
  LuaTarget,
  Rule,
  RuleField,
  RuleKind,
  RuleProblem,
} from "../model.ts";
import { badValue, error, unknownEffect, warning } from "../problems.ts";
import { effectInfo, isPluginEffect, propInfo } from "../table.ts";
import { expectedValue, isOn, readDecimal, readNumber, readVector } from "../values.ts";
import { inRounds } from "./rounds.ts";

/** hyprlang has no such limit. */
export const MAX_ROUNDING: Readonly<Record<LuaTarget, number>> = {
  "0.55": 20,
  "0.56": 20,
  "0.57": 100,
};

function effectValue(
  kind: RuleKind,
  { name, value }: RuleField,
  target: LuaTarget,
  problems: RuleProblem[],
): LuaRuleValue | undefined {
  const effect = effectInfo(kind, name);
  if (!effect) return void problems.push(unknownEffect(kind, name, name));
  if (effect.since && effect.since > target) {
    const message = `${name} needs Hyprland ${effect.since}`;
    return void problems.push(error("rule-no-equal", message, { about: name }));
  }
  const expected = expectedValue(effect, value);
  if (expected) return void problems.push(badValue(name, value, expected, name));

  if (effect.type === "bool") return isOn(value);
  if (effect.type === "vector") return readVector(value)?.map((x) => readDecimal(x) ?? x) ?? value;
  if (effect.type !== "int" && effect.type !== "float") return value;
  const number = readNumber(effect, value) ?? 0;
  if (name !== "rounding" || number <= MAX_ROUNDING[target]) return number;
  const message = `rounding ${number} became ${MAX_ROUNDING[target]}, the most that Lua takes on Hyprland ${target}`;
  problems.push(warning("rule-differs", message, { about: name }));
  return MAX_ROUNDING[target];
}

function effectTable(
  kind: RuleKind,
  effects: readonly RuleField[],
  target: LuaTarget,
  problems: RuleProblem[],
): LuaRuleTable {
  const table: Record<string, LuaRuleValue> = {};
  for (const effect of effects) {
    const value = effectValue(kind, effect, target, problems);
    if (value !== undefined) table[effect.name] = value;
  }
  return table;
}

function propValue({ name, value }: RuleField): LuaRuleValue {
  const type = propInfo(name)?.type;
  if (type === "bool") return isOn(value);
  return type === "int" && /^\d$/.test(value) ? Number(value) : value;
}

/** The arguments for `hl.window_rule` or `hl.layer_rule`, in the types that `target` accepts. */
export function ruleToLua(rule: Rule, target: LuaTarget): LuaRule {
  const problems: RuleProblem[] = [];
  const head: LuaRuleTable = {
    ...(rule.name && { name: rule.name }),
    ...(!rule.enabled && { enabled: false }),
    match: Object.fromEntries(rule.match.map((prop) => [prop.name, propValue(prop)])),
  };
  const ofPlugins = rule.effects.filter(({ name }) => isPluginEffect(name));
  const own = rule.effects.filter(({ name }) => !isPluginEffect(name));
  const tables = inRounds(own).map((round) => ({
    ...head,
    ...effectTable(rule.kind, round, target, problems),
  }));
  if (tables.length > 1 && !rule.name && rule.match.some(({ name }) => name === "tag")) {
    const message =
      "this rule needs several calls in Lua, and each sees the tags of the one before";
    const hint = "Give the calls one name, which makes them one rule again.";
    problems.push(warning("rule-differs", message, { about: "match:tag", hint }));
  }
  const pluginTable = { ...head, ...Object.fromEntries(ofPlugins.map((e) => [e.name, e.value])) };
  return {
    call: `${rule.kind}_rule`,
    tables: own.length === 0 && ofPlugins.length > 0 ? [] : tables,
    pluginTables: ofPlugins.length > 0 ? [pluginTable] : [],
    problems,
  };
}

/** The second argument of `hl.exec_cmd` and `hl.dsp.exec_cmd`. */
export function execRulesToLua(
  effects: readonly RuleField[],
  target: LuaTarget,
): { table: LuaRuleTable; problems: RuleProblem[] } {
  const [first = [], ...later] = inRounds(effects);
  const problems = later.flat().map(({ name, value }) => {
    const message = `a command takes one ${name} in Lua, so "${name} ${value}" is left out`;
    return error("rule-no-equal", message, { about: name });
  });
  return { table: effectTable("window", first, target, problems), problems };
}
