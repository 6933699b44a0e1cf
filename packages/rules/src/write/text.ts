import { escapeValue } from "@hyprgraft/hyprlang";
import type { Rule, RuleField } from "../model.ts";
import { propInfo } from "../table.ts";
import { inRounds } from "./rounds.ts";

/** A value as it must stand between the commas of a rule line, before hyprlang's own escapes. */
function escapeCommas(value: string, isRegex: boolean): string {
  // No spelling keeps a backslash before a comma, but a regex can name the comma by its code.
  const safe = isRegex
    ? value.replace(/\\(.),?/gs, (all, next) =>
        next === "," ? `\\x2c${all.slice(2)}` : all === "\\\\," ? "\\\\\\x2c" : all,
      )
    : value;
  // The space keeps a last backslash from escaping the comma that follows.
  return safe.replaceAll(",", "\\,") + (safe.endsWith("\\") ? " " : "");
}

/** The pieces of a rule line: props first, as Hyprland's documentation writes them. */
function linePieces({ match, effects }: Pick<Rule, "match" | "effects">): RuleField[] {
  return [
    ...match.map(({ name, value }) => {
      const isRegex = propInfo(name)?.type === "regex";
      // A line has no way to write an empty value.
      const text = isRegex && value === "" ? "^$" : value;
      return { name: `match:${name}`, value: escapeCommas(text, isRegex) };
    }),
    ...effects.map(({ name, value }) => ({ name, value: escapeCommas(value, false) })),
  ];
}

/** The value of a `windowrule` or `layerrule` line, as the keyword's handler gets it. */
export const formatRuleValue = (rule: Pick<Rule, "match" | "effects">) =>
  linePieces(rule)
    .map(({ name, value }) => `${name} ${value}`)
    .join(", ");

function formatLine(rule: Rule): string {
  const line = `${rule.kind}rule = ${escapeValue(formatRuleValue(rule))}`;
  return rule.enabled ? line : `# ${line}`;
}

function formatBlock(rule: Rule, name: string): string {
  const disabled = rule.kind === "window" ? "false" : "true # Hyprland reads this backwards: off";
  const assignment = (key: string, value: string) =>
    value ? `${key} = ${escapeValue(value)}` : `${key} =`;
  const lines = [
    assignment("name", name),
    ...(rule.enabled ? [] : [`enable = ${disabled}`]),
    ...rule.match.map((prop) => assignment(`match:${prop.name}`, prop.value)),
    ...rule.effects.map((effect) => assignment(effect.name, effect.value)),
  ];
  return `${rule.kind}rule {\n${lines.map((line) => `    ${line}\n`).join("")}}`;
}

/**
 * The rule as config text for Hyprland 0.53 to 0.56: a block if it has a name, and else a line.
 * A block holds an effect once, so a second tag takes a second block.
 */
export function formatRule(rule: Rule): string {
  const { name } = rule;
  if (name === undefined) return formatLine(rule);
  return inRounds(rule.effects)
    .map((effects, i) => formatBlock({ ...rule, effects }, i === 0 ? name : `${name}-${i + 1}`))
    .join("\n");
}
