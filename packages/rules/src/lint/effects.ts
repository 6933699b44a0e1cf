import { didYouMean } from "@hyprgraft/user-files";
import { vectorError } from "../evaluate/expression.ts";
import type { Rule, RuleField, RuleProblem } from "../model.ts";
import { hasOldGeometry } from "../parse/old-geometry.ts";
import { warning } from "../problems.ts";
import { effectInfo } from "../table.ts";
import { isOff, isOn, words } from "../values.ts";

function checkVector({ name, value }: RuleField): RuleProblem | undefined {
  const cause = vectorError(value);
  // Percentages were reported when the rule was read.
  if (cause === undefined || hasOldGeometry(value)) return undefined;
  const hint =
    words(value).length > 2
      ? "The first space ends the first expression, so write each without spaces."
      : "Expressions can use monitor_w, monitor_h, window_w, window_h, cursor_x and cursor_y.";
  return warning("rule-no-effect", `Hyprland ignores this ${name}: ${cause}`, {
    about: name,
    hint,
  });
}

function checkEffect(rule: Rule, field: RuleField): RuleProblem | undefined {
  const { name, value } = field;
  const effect = effectInfo(rule.kind, name);
  if (effect?.type === "vector") return checkVector(field);
  if (effect?.type === "bool" && !isOn(value) && !isOff(value)) {
    const hint = "Write on or off, after a single space.";
    return warning("bad-rule-value", `"${value}" counts as off`, { about: name, hint });
  }
  const known = effect?.words;
  const unknown = known && words(value).find((word) => !known.includes(word));
  if (!known || unknown === undefined) return undefined;
  return warning("rule-no-effect", `${name} does not know "${unknown}"`, {
    about: name,
    hint: didYouMean(unknown, known) ?? `It knows ${known.join(", ")}.`,
  });
}

export function checkEffects(rule: Rule): RuleProblem[] {
  if (rule.effects.length === 0) return [warning("rule-no-effect", "this rule has no effect")];
  return rule.effects.map((field) => checkEffect(rule, field)).filter((problem) => !!problem);
}
