import type { ParsedExec, RuleField, RuleProblem } from "../model.ts";
import { badValue, warning } from "../problems.ts";
import { effectInfo } from "../table.ts";
import { expectedValue } from "../values.ts";
import { convertOldEffect } from "./old-effects.ts";
import { hasOldGeometry } from "./old-geometry.ts";
import { sizedMoves } from "./reconcile.ts";
import { nameAndValue, splitPieces } from "./split.ts";

/**
 * Takes the rules off the front of an `exec` value, as Hyprland does: from a first `[` to the
 * first `]`. Old names and percentages, which it skips in silence, are converted with a warning.
 */
export function parseExecRules(value: string): ParsedExec {
  const text = value.trim();
  const end = text.startsWith("[") ? text.indexOf("]") : -1;
  if (end < 0) return { command: text, effects: [], problems: [] };

  const problems: RuleProblem[] = [];
  const effects: RuleField[] = [];
  const converted = new Map<RuleField, string>();
  for (const piece of splitPieces(text.slice(1, end), ";")) {
    if (piece === "") continue;
    const [name, written] = nameAndValue(piece);
    const effect = effectInfo("window", name);
    const isOld = !effect || (effect.type === "vector" && hasOldGeometry(written ?? ""));
    if (isOld || (written === undefined && effect.type !== "bool")) {
      const field = convertOldEffect("window", piece, problems);
      if (field) effects.push(field);
      if (field) converted.set(field, piece);
      continue;
    }
    const expected = expectedValue(effect, written ?? "on");
    if (expected) problems.push(badValue(name, written ?? "", expected, piece));
    else effects.push({ name, value: written ?? "on" });
  }

  const settled = effects.map((effect) => {
    const about = converted.get(effect);
    if (about === undefined) return effect;
    const [meant = effect] = sizedMoves([effect], effects);
    const code = hasOldGeometry(about) ? "rule-percentage" : "old-rule-syntax";
    const hint = `Write ${meant.name} ${meant.value}`;
    problems.push(warning(code, `"${about}" does nothing since Hyprland 0.53`, { about, hint }));
    return meant;
  });
  return { command: text.slice(end + 1).trim(), effects: settled, problems };
}
