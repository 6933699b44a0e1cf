import type { ParsedRule, Rule, RuleField, RuleKind, RuleProblem } from "../model.ts";
import { badValue, error, needsPlugin, unknownProp, warning } from "../problems.ts";
import { effectInfo, isPluginEffect, propInfo, propInfoByAnyName } from "../table.ts";
import { expectedValue } from "../values.ts";
import { repairLeftovers } from "./leftovers.ts";
import { convertOldEffect, isEffectName } from "./old-effects.ts";
import { parseOldLine } from "./old-line.ts";
import { convertOldProps, startsWithOldProp } from "./old-props.ts";
import { nameAndValue, splitPieces } from "./split.ts";

const KEYWORDS: ReadonlyMap<string, RuleKind> = new Map([
  ["windowrule", "window"],
  ["windowrulev2", "window"],
  ["layerrule", "layer"],
  ["layerrulev2", "layer"],
]);

export const isRuleKeyword = (keyword: string) => KEYWORDS.has(keyword);

interface Draft {
  readonly kind: RuleKind;
  readonly match: RuleField[];
  readonly effects: RuleField[];
  readonly problems: RuleProblem[];
  /** Hyprland refuses the line, but what was meant is plain. */
  mended: boolean;
  /** Hyprland refuses the line, and so do we. */
  broken: boolean;
}

function addProp(draft: Draft, field: RuleField) {
  const twin = draft.match.findIndex(({ name }) => name === field.name);
  if (twin < 0) return void draft.match.push(field);
  const message = `match:${field.name} comes twice, and only the last counts`;
  draft.problems.push(warning("rule-overridden", message, { about: `match:${field.name}` }));
  draft.match[twin] = field;
}

function refuse(draft: Draft, problem?: RuleProblem) {
  if (problem) draft.problems.push(problem);
  draft.broken = true;
}

function readProp(draft: Draft, piece: string, name: string, value: string | undefined) {
  const prop = propInfo(name) ?? propInfoByAnyName(name);
  if (!prop) return refuse(draft, unknownProp(draft.kind, name, piece));
  if (value === undefined && prop.type !== "bool") {
    return refuse(draft, error("rule-syntax", `match:${name} has no value`, { about: piece }));
  }
  if (prop.name !== name || value === undefined) draft.mended = true;
  if (name !== "fullscreenstate")
    return addProp(draft, { name: prop.name, value: value ?? "true" });
  readOldProps(draft, `${name}:${value}`);
}

function readOldProps(draft: Draft, piece: string) {
  draft.mended = true;
  const fields = convertOldProps(piece, draft.problems);
  if (!fields) return refuse(draft);
  for (const field of fields) addProp(draft, field);
}

function readPiece(draft: Draft, piece: string) {
  const [name, value] = nameAndValue(piece);
  if (name.startsWith("match:")) return readProp(draft, piece, name.slice("match:".length), value);
  const effect = effectInfo(draft.kind, name);
  if (effect && effect.since !== "0.57" && value !== undefined) {
    const expected = expectedValue(effect, value);
    if (expected) return refuse(draft, badValue(name, value, expected, piece));
    return void draft.effects.push({ name, value });
  }
  if (isPluginEffect(name) && value !== undefined) {
    draft.problems.push(needsPlugin(name, piece));
    return void draft.effects.push({ name, value });
  }
  draft.mended = true;
  if (piece === "") return;
  if (draft.kind === "window" && startsWithOldProp(piece)) return readOldProps(draft, piece);
  const converted = convertOldEffect(draft.kind, piece, draft.problems);
  if (converted) draft.effects.push(converted);
  else refuse(draft);
}

function isUnclosed(text: string): boolean {
  const plain = text.replace(/\\./g, "");
  return plain.replace(/[^([{]/g, "").length > plain.replace(/[^)\]}]/g, "").length;
}

/** Puts back together what a comma inside brackets cut apart, as in `title (a,b)` or `x{1,3}`. */
function rejoinBrackets(kind: RuleKind, value: string, pieces: readonly string[]): string[] {
  const joined: string[] = [];
  let cursor = 0;
  let joins = 0;
  for (const piece of pieces) {
    const [name] = nameAndValue(piece);
    const start = value.indexOf(piece, cursor);
    const previous = joined.at(-1);
    const isField = name.startsWith("match:") || isEffectName(kind, name);
    if (previous !== undefined && !isField && start >= 0 && joins < 64 && isUnclosed(previous)) {
      joined[joined.length - 1] = previous + value.slice(cursor, start + piece.length);
      joins++;
    } else joined.push(piece);
    if (start < 0) return [...pieces];
    cursor = start + piece.length;
  }
  return joined;
}

function readPieces(kind: RuleKind, pieces: readonly string[]): Draft {
  const draft: Draft = { kind, match: [], effects: [], problems: [], mended: false, broken: false };
  for (const piece of pieces) readPiece(draft, piece);
  return draft;
}

function isTodaysEffect(kind: RuleKind, piece: string): boolean {
  const [name, value] = nameAndValue(piece);
  return value !== undefined && (effectInfo(kind, name) !== undefined || isPluginEffect(name));
}

/**
 * Reads the value of a `windowrule`, `windowrulev2` or `layerrule` line of any generation, once
 * hyprlang has expanded it. Whatever the value holds, this reports and does not throw.
 */
export function parseRuleLine(keyword: string, value: string): ParsedRule {
  const kind = KEYWORDS.get(keyword);
  if (!kind) throw new TypeError(`"${keyword}" is not one of ${[...KEYWORDS.keys()].join(", ")}`);
  const isV2Keyword = keyword.endsWith("v2");
  const pieces = splitPieces(value, ",");
  const isToday =
    pieces.some((piece) => piece.startsWith("match:")) ||
    pieces.every((piece) => isTodaysEffect(kind, piece));
  if (!isToday) return parseOldLine(kind, value, isV2Keyword);

  let draft = readPieces(kind, pieces);
  if (draft.broken) {
    const rejoined = readPieces(kind, rejoinBrackets(kind, value, pieces));
    if (!rejoined.broken) draft = { ...rejoined, mended: true };
  }
  const { match, effects, problems } = draft;
  if (draft.broken) return { syntax: "v3", loads: false, problems };

  // A list that was pushed to has room for 17, and a config keeps thousands of these.
  const rule: Rule = { kind, enabled: true, match: match.slice(), effects: effects.slice() };
  if (draft.mended || isV2Keyword) {
    // Hyprland never held this line, so there is no behaviour to keep: all of it is repaired.
    const meant = repairLeftovers(rule, []) ?? effects;
    return { syntax: "v3", rule: { ...rule, effects: meant }, loads: false, problems };
  }
  const meant = repairLeftovers(rule, problems);
  if (!meant) return { syntax: "v3", rule, loads: true, problems };
  return { syntax: "v3", rule, loads: true, repaired: { ...rule, effects: meant }, problems };
}
