import { parseRuleLine, ruleToLua } from "@hyprgraft/rules";
import type { RuleEffects, Setting } from "../../api.ts";
import { STYLE_TAG } from "./plan.ts";

/** Reads effects in today's spelling (`border_size 3`) or the older one (`bordersize 3`). */
export function styleRules(style: readonly string[]): { rules: Setting[]; problems: string[] } {
  const rules: Setting[] = [];
  const problems: string[] = [];
  for (const effect of style) {
    const today = parseRuleLine("windowrule", `${effect}, match:tag ${STYLE_TAG}`);
    const rule = today.rule ?? parseRuleLine("windowrulev2", `${effect}, tag:${STYLE_TAG}`).rule;
    if (!rule) {
      const { message = "it is no window rule effect", hint = "" } = today.problems[0] ?? {};
      problems.push(`The style ${JSON.stringify(effect)} is left out: ${message}. ${hint}`.trim());
      continue;
    }
    // The typed values of a Lua rule are what a setting takes, in either language.
    for (const { match: _, ...effects } of ruleToLua(rule, "0.56").tables) {
      const match = { tag: STYLE_TAG };
      rules.push({ type: "windowRule", match, effects: effects as RuleEffects });
    }
  }
  return { rules, problems };
}
