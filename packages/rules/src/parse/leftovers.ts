import type { Rule, RuleField, RuleProblem } from "../model.ts";
import { warning } from "../problems.ts";
import { effectInfo } from "../table.ts";
import { convertMove, convertSize, hasOldGeometry } from "./old-geometry.ts";
import { sizedMoves } from "./reconcile.ts";

/**
 * Hyprland loads `size 40% 40%` with no complaint, and then ignores it. This reports each such
 * effect, and returns the effects as they were meant if there was one that can be converted.
 */
export function repairLeftovers(
  { kind, effects }: Pick<Rule, "kind" | "effects">,
  problems: RuleProblem[],
): RuleField[] | undefined {
  const isLeftover = ({ name, value }: RuleField) =>
    effectInfo(kind, name)?.type === "vector" && hasOldGeometry(value);
  if (!effects.some(isLeftover)) return undefined;

  const converted = effects.map((effect) => {
    if (!isLeftover(effect)) return effect;
    const value = (effect.name === "move" ? convertMove : convertSize)(effect.value)?.value;
    return value === undefined ? effect : { name: effect.name, value };
  });
  const repaired = converted.map((effect, index) => {
    const written = effects[index] ?? effect;
    if (!isLeftover(written)) return effect;
    const [meant = effect] = effect === written ? [] : sizedMoves([effect], converted);
    const message = `"${written.name} ${written.value}" does nothing since Hyprland 0.53`;
    const hint =
      meant === written
        ? "Write an expression such as monitor_w*0.5."
        : `Write it as an expression: ${meant.name} ${meant.value}`;
    problems.push(warning("rule-percentage", message, { about: written.name, hint }));
    return meant;
  });
  return repaired.some((effect, index) => effect !== effects[index]) ? repaired : undefined;
}
