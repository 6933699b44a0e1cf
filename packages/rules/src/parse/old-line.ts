import type { ParsedRule, RuleField, RuleKind, RuleProblem, RuleSyntax } from "../model.ts";
import { error, warning } from "../problems.ts";
import { effectInfo } from "../table.ts";
import { words } from "../values.ts";
import { convertOldEffect, isEffectName, todaysName } from "./old-effects.ts";
import { convertOldProps, startsWithOldProp } from "./old-props.ts";
import { sizedMoves } from "./reconcile.ts";

/** How many of the pieces between commas are effects. The rest say what to match. */
function countEffects(kind: RuleKind, pieces: readonly string[]): number {
  if (kind === "layer") return 1;
  const firstProp = pieces.findIndex(startsWithOldProp);
  if (firstProp >= 0) return firstProp;
  let count = 1;
  while (count < pieces.length - 1 && isEffectName(kind, words(pieces[count] ?? "")[0] ?? ""))
    count++;
  return count;
}

function readTarget(kind: RuleKind, target: string, isV2: boolean, problems: RuleProblem[]) {
  if (kind === "layer" && target.startsWith("address:0x")) {
    const hint = "Match its namespace, which `hyprctl layers` shows.";
    problems.push(
      error("rule-no-equal", "a layer can no longer be matched by address", {
        about: target,
        hint,
      }),
    );
    return undefined;
  }
  if (kind === "layer") return [{ name: "namespace", value: target }];
  if (startsWithOldProp(target)) return convertOldProps(target, problems);
  if (!isV2) return [{ name: "class", value: target }];
  const hint = `To match the class, write match:class ${target}.`;
  problems.push(error("rule-syntax", `"${target}" names no prop`, { about: target, hint }));
  return undefined;
}

/** Old rules saw what the rules above them had floated. Today's see the window as it came. */
function warnOfFloatMatch(match: RuleField[], effects: RuleField[], problems: RuleProblem[]) {
  if (!match.some(({ name }) => name === "float") || match.some(({ name }) => name === "tag"))
    return;
  const first = effects.find(({ name }) => effectInfo("window", name)?.static);
  if (!first) return;
  const message = `${first.name} is now decided before other rules float the window, so match:float no longer sees their work`;
  const hint = `Add ${first.name} to the rules that float those windows.`;
  problems.push(warning("rule-differs", message, { about: "floating:", hint }));
}

/** Reads the value of a rule line from before 0.53. */
export function parseOldLine(kind: RuleKind, value: string, isV2Keyword: boolean): ParsedRule {
  const pieces = value.split(",");
  const trimmed = pieces.map((piece) => piece.trim());
  const count = countEffects(kind, trimmed);
  const target = pieces.slice(count).join(",").trim();
  const syntax: RuleSyntax = isV2Keyword || startsWithOldProp(target) ? "v2" : "v1";
  const problems: RuleProblem[] = [];
  const failed = { syntax, loads: false, problems };

  const written = trimmed.slice(0, count).filter((piece) => piece !== "");
  if (target === "" || written.length === 0) {
    const example =
      kind === "layer" ? "match:namespace bar, blur on" : "match:class calc, float on";
    const hint = `A rule reads like this: ${kind}rule = ${example}`;
    problems.push(error("rule-syntax", "a rule needs a prop to match and an effect", { hint }));
    return failed;
  }
  const match = readTarget(kind, target, isV2Keyword, problems);
  if (!match) return failed;

  const [first, unsetName] = words(written[0] ?? "");
  if (first === "unset" && written.length === 1) {
    const isAll = unsetName === undefined || unsetName === "all";
    const effect = isAll ? undefined : (todaysName(kind, unsetName) ?? unsetName);
    problems.push(
      warning("rule-no-equal", "unset no longer exists: the rules that it took back are left out"),
    );
    return { ...failed, unset: { kind, match, ...(effect && { effect }) } };
  }

  const effects = written.flatMap((text) => convertOldEffect(kind, text, problems) ?? []);
  if (effects.length === 0) return failed;
  if (kind === "window") warnOfFloatMatch(match, effects, problems);
  return { ...failed, rule: { kind, enabled: true, match, effects: sizedMoves(effects, effects) } };
}
