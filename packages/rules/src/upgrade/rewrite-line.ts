import type { Site } from "../config/hyprlang-sites.ts";
import type { Rule } from "../model.ts";
import { parseRuleLine } from "../parse/line.ts";
import { formatRuleValue } from "../write/text.ts";
import { keepVariables, type Rewrite, type RewriteRequest } from "./keep-variables.ts";

/** Today's spelling of `rule`, for the right side of the line at `site`. */
export function rewriteLine(
  { statement, parsed }: Site,
  rule: Rule,
  redefined?: RewriteRequest["redefined"],
): Rewrite {
  // Someone who writes today's syntax with the effects first gets them back first.
  const effectsFirst = parsed.syntax === "v3" && !statement.value.startsWith("match:");
  const format = ({ match, effects }: Rule) =>
    effectsFirst && match.length > 0 && effects.length > 0
      ? `${formatRuleValue({ match: [], effects })}, ${formatRuleValue({ match, effects: [] })}`
      : formatRuleValue({ match, effects });
  function convert(value: string) {
    const other = parseRuleLine(statement.key, value);
    const meant = other.repaired ?? other.rule;
    return meant && format(meant);
  }
  return keepVariables({ statement, result: format(rule), convert, redefined });
}
