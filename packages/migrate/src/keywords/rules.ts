import type { AssignmentStatement } from "@hyprgraft/hyprlang";
import {
  isRuleKeyword,
  type ParsedRule,
  parseRuleBlock,
  parseRuleLine,
  type RuleProblem,
  reconcileRules,
  ruleToLua,
} from "@hyprgraft/rules";
import { type Cause, giveUp, inert, invalid, notInLua, type Problem } from "../problem.ts";
import type { Section } from "../sections.ts";
import type { Session } from "../session.ts";
import { callStep, type Step } from "../step.ts";

const CAUSES: Partial<Record<RuleProblem["code"], Cause>> = {
  "old-rule-syntax": "invalid",
  "rule-syntax": "invalid",
  "unknown-rule-field": "invalid",
  "bad-rule-value": "invalid",
  "rule-no-equal": "lua",
  "rule-differs": "lua",
  "rule-needs-plugin": "plugin",
};

export function ruleProblem({ code, message, hint, about }: RuleProblem): Problem {
  return { code, cause: CAUSES[code] ?? "inert", message, hint, about };
}

/** `blurls` is the layer rule `blur`, from before there were layer rules. */
export const isRuleLine = (key: string) => isRuleKeyword(key) || key === "blurls";

function parseLine({ key, value }: AssignmentStatement): ParsedRule {
  if (key !== "blurls") return parseRuleLine(key, value);
  const [, remove, namespace] = /^(remove,\s*)?(.*)$/s.exec(value) ?? [];
  return parseRuleLine("layerrule", `${remove ? "unset" : "blur"}, ${namespace}`);
}

export function parseRuleSection({ category, name, fields }: Section): ParsedRule {
  const values = fields.map((field) => ({ name: field.name, value: field.line.value }));
  const kind = category === "windowrule" ? "window" : "layer";
  return parseRuleBlock(kind, [{ name: "name", value: name }, ...values]);
}

/** All rule lines at once, since an old `unset` or `size` changes what other lines mean. */
export function parseRuleLines(lines: readonly AssignmentStatement[]) {
  const active = lines.filter((line) => line.active);
  const reconciled = reconcileRules(active.map(parseLine));
  const rules = new Map(active.map((line, index) => [line, reconciled[index]]));
  return (line: AssignmentStatement) => rules.get(line) ?? parseLine(line);
}

export function translateRule(parsed: ParsedRule, session: Session): Step[] {
  const { rule, loads } = parsed;
  const blame = (problem: RuleProblem): Problem => {
    const converted = ruleProblem(problem);
    return !loads && converted.cause === "lua" ? { ...converted, cause: "invalid" } : converted;
  };
  const problems = parsed.problems.filter(({ code }) => code !== "old-rule-syntax");
  if (!rule) {
    const reason = problems.find(({ severity }) => severity === "error") ?? problems[0];
    if (reason) giveUp(blame(reason));
    const kind = loads ? inert : invalid;
    giveUp(
      kind(
        "rule-unset",
        parsed.unset ? "the rules that this unsets are left out" : "a later line unsets this rule",
      ),
    );
  }
  const lua = ruleToLua(rule, session.target);
  for (const problem of [...problems, ...lua.problems]) session.report(blame(problem));
  if (parsed.syntax === "v1" || parsed.syntax === "v2") {
    const message = "this rule is in the syntax of Hyprland 0.52 or earlier";
    session.report(invalid("old-rule-syntax", message, { repair: "Converted." }));
  }
  const callee = `hl.${lua.call}`;
  const ofPlugins = lua.pluginTables.map((table) => {
    const plugin = Object.keys(table)
      .find((key) => key.includes(":"))
      ?.replace(/^plugin:/, "");
    return { ...callStep(callee, table), plugin: plugin?.split(":")[0] ?? "" };
  });
  const steps = [...lua.tables.map((table) => callStep(callee, table)), ...ofPlugins];
  return steps.length > 0 ? steps : giveUp(notInLua("rule-no-effect", "this rule has no effect"));
}

/** `windowrule[name]:enable = false` sent to a running session changes one field of a rule. */
export function amendRule(section: Section, session: Session): Step[] | undefined {
  if (section.fields.some(({ name }) => name.startsWith("match:"))) return undefined;
  const stand = section.category === "windowrule" ? "match:class" : "match:namespace";
  const values = section.fields.map(({ name, line }) => ({ name, value: line.value }));
  const kind = section.category === "windowrule" ? "window" : "layer";
  const named = [
    { name: "name", value: section.name },
    { name: stand, value: "x" },
  ];
  const { rule, problems } = parseRuleBlock(kind, [...named, ...values]);
  const fault = problems.find(({ severity }) => severity === "error");
  if (fault) giveUp(ruleProblem(fault));
  if (!rule) return undefined;
  const { call, tables } = ruleToLua(rule, session.target);
  return (tables.length > 0 ? tables : [{ name: section.name }]).map((table) =>
    callStep(`hl.${call}`, { ...table, match: undefined, enabled: rule.enabled }),
  );
}
