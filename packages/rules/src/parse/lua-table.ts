import type { LuaTarget, ParsedRule, RuleField, RuleKind, RuleProblem } from "../model.ts";
import { badValue, needsPlugin, unknownEffect, unknownProp, warning } from "../problems.ts";
import { type EffectInfo, effectInfo, isPluginEffect, PROPS, propInfo } from "../table.ts";
import { expectedValue, readDecimal } from "../values.ts";
import { MAX_ROUNDING } from "../write/lua.ts";
import { inBlockOrder } from "./block.ts";
import { repairLeftovers } from "./leftovers.ts";

const isTable = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const asText = (value: unknown) =>
  typeof value === "string" || typeof value === "number" ? String(value) : undefined;

const asScalar = (value: unknown) => (typeof value === "boolean" ? String(value) : asText(value));

type Reading = { text: string } | { expected: string };

function readNumber(effect: EffectInfo, value: unknown, target: LuaTarget): Reading {
  const number = typeof value === "boolean" ? Number(value) : readDecimal(asText(value) ?? "");
  const [min, max] = effect.name === "rounding" ? [0, MAX_ROUNDING[target]] : (effect.range ?? []);
  const isWhole = typeof value !== "string" && Number.isSafeInteger(number);
  const inRange =
    number !== undefined && number >= (min ?? -Infinity) && number <= (max ?? Infinity);
  if (inRange && (isWhole || effect.type === "float")) return { text: String(number) };
  const what = effect.type === "int" ? "a whole number" : "a number";
  return { expected: min === undefined ? what : `${what} from ${min} to ${max}` };
}

function readEffect(effect: EffectInfo, value: unknown, target: LuaTarget): Reading {
  if (effect.type === "int" || effect.type === "float") return readNumber(effect, value, target);
  if (effect.type === "bool") {
    const number = typeof value === "boolean" ? Number(value) : readDecimal(asText(value) ?? "");
    if (number !== 0 && number !== 1) return { expected: "true or false" };
    return { text: number ? "on" : "off" };
  }
  let text = asText(value);
  if (effect.type === "vector" && Array.isArray(value) && value.length === 2) {
    // In text a space would end the first expression.
    const [x, y] = value.map((part) => asText(part)?.replace(/\s/g, ""));
    if (x && y) text = `${x} ${y}`;
  }
  if (effect.type === "colors" && isTable(value) && Array.isArray(value.colors)) {
    const colors = value.colors.map((color) => asText(color)?.replace(/\s/g, ""));
    text = `${colors.join(" ")} ${Math.trunc(Number(value.angle ?? 0))}deg`;
  } else if (effect.type === "colors" && /^rgba?\([^()]*\)$/.test(text ?? "")) {
    text = text?.replace(/\s/g, "");
  }
  if (text === undefined) return { expected: effect.type === "vector" ? "two values" : "a string" };
  const expected = expectedValue(effect, text);
  return expected ? { expected } : { text };
}

/**
 * Reads the table given to `hl.window_rule` or `hl.layer_rule`, as plain data. As in Hyprland,
 * a field with a mistake is left out and the rest of the rule stands.
 */
export function parseLuaRule(
  kind: RuleKind,
  table: Readonly<Record<string, unknown>>,
  target: LuaTarget = "0.57",
): ParsedRule {
  const { name: givenName, enabled, match: givenMatch, ...givenEffects } = table;
  const problems: RuleProblem[] = [];
  const refuse = (name: string, value: unknown, expected: string) =>
    problems.push(badValue(name, asScalar(value) ?? "a table", expected, name));

  const match: RuleField[] = [];
  for (const [name, given] of Object.entries(isTable(givenMatch) ? givenMatch : {})) {
    const value = asScalar(given);
    if (!propInfo(name)) problems.push(unknownProp(kind, name, name));
    else if (value === undefined) refuse(name, given, "a string, a number or a boolean");
    else match.push({ name, value });
  }
  // Lua lists a table's keys in another order on each run.
  const rank = (field: RuleField) => PROPS.findIndex(({ name }) => name === field.name);
  match.sort((a, b) => rank(a) - rank(b));

  const fields: RuleField[] = [];
  for (const [name, given] of Object.entries(givenEffects)) {
    const effect = effectInfo(kind, name);
    if (effect && (effect.since ?? target) <= target) {
      const reading = readEffect(effect, given, target);
      if ("text" in reading) fields.push({ name, value: reading.text });
      else refuse(name, given, reading.expected);
    } else if (isPluginEffect(name)) {
      problems.push(needsPlugin(name, name));
      fields.push({ name, value: asScalar(given) ?? "" });
    } else problems.push(unknownEffect(kind, name, name));
  }
  for (const rivals of [
    ["move", "center"],
    ["float", "tile"],
  ]) {
    if (!rivals.every((rival) => fields.some(({ name }) => name === rival))) continue;
    const message = `a table has no order, so either of ${rivals.join(" and ")} may win`;
    problems.push(warning("rule-overridden", message, { hint: "Keep one of them." }));
  }

  const name = asText(givenName);
  const effects = inBlockOrder(kind, fields);
  const rule = { kind, ...(name && { name }), enabled: enabled !== false, match, effects };
  const meant = repairLeftovers(rule, problems);
  const repaired = meant && { repaired: { ...rule, effects: meant } };
  return { syntax: "lua", rule, loads: true, ...repaired, problems };
}
