import {
  type AssignmentStatement,
  categoryInstances,
  type Diagnostic,
  type Evaluation,
  placeOf,
  type Statement,
} from "@hyprgraft/hyprlang";
import type { ParsedRule, RuleKind, RuleProblem } from "../model.ts";
import { parseRuleBlock } from "../parse/block.ts";
import { isRuleKeyword, parseRuleLine } from "../parse/line.ts";
import { reconcileRules } from "../parse/reconcile.ts";
import type { ConfigRule } from "./config-rules.ts";

/** A rule with the statements that make it. */
export interface Site {
  readonly parsed: ConfigRule;
  /** The line, or the first of a block. */
  readonly statement: AssignmentStatement;
  /** For a block, the statement of each field. */
  readonly fields?: ReadonlyMap<string, AssignmentStatement>;
}

// The spread comes last, since V8 is slow to add fields after one.
const placed = (parsed: ParsedRule, kind: RuleKind, { file, line }: Statement): ConfigRule => ({
  kind,
  file: file.path,
  line,
  ...parsed,
});

export function lineSites(assignments: readonly AssignmentStatement[]): Site[] {
  const lines = assignments.filter(({ key }) => isRuleKeyword(key));
  const rules = reconcileRules(lines.map(({ key, value }) => parseRuleLine(key, value)));
  return lines.flatMap((statement, index) => {
    const parsed = rules[index];
    const kind = statement.key.startsWith("layer") ? "layer" : "window";
    return parsed ? { statement, parsed: placed(parsed, kind, statement) } : [];
  });
}

export function blockSites(evaluation: Evaluation): { sites: Site[]; diagnostics: Diagnostic[] } {
  const sites: Site[] = [];
  const diagnostics: Diagnostic[] = [];
  if (!evaluation.assignments.some(({ path }) => path.includes("rule:")))
    return { sites, diagnostics };
  for (const kind of ["window", "layer"] as const) {
    for (const instance of categoryInstances(evaluation, { name: `${kind}rule`, key: "name" })) {
      const { key, fields, assignments } = instance;
      diagnostics.push(...instance.diagnostics);
      const [statement] = assignments;
      if (!statement) continue;
      const values = Array.from(fields, ([name, { value }]) => ({ name, value }));
      const parsed = parseRuleBlock(kind, [{ name: "name", value: key }, ...values]);
      sites.push({ statement, fields, parsed: placed(parsed, kind, statement.block ?? statement) });
    }
  }
  return { sites, diagnostics };
}

/** Where the `[float; pin]` of an `exec` line or bind stands in its value, brackets included. */
export function execRulesRange({ key, value }: AssignmentStatement): [number, number] | undefined {
  const start = value.indexOf("[");
  const end = start < 0 ? -1 : value.indexOf("]", start);
  if (end < 0) return undefined;
  const isExec =
    key === "exec" || key === "exec-once"
      ? start === 0
      : key.startsWith("bind") && /^(?:[^,]*,){2,3}\s*exec\s*,\s*$/.test(value.slice(0, start));
  return isExec ? [start, end + 1] : undefined;
}

/** Underlines the piece that the problem is about, or else the whole value. */
export function toDiagnostic(
  site: Pick<Site, "statement" | "fields">,
  { about, ...problem }: RuleProblem,
): Diagnostic {
  const field = about === undefined ? undefined : site.fields?.get(about);
  const statement = field ?? site.statement;
  const start = about === undefined || site.fields ? -1 : statement.value.indexOf(about);
  let span = site.fields ? statement.span : statement.valueSpan;
  if (about !== undefined && start >= 0) {
    const comma = statement.value.indexOf(",", start + about.length);
    span = statement.spanOf(start, comma < 0 ? statement.value.length : comma);
  }
  return { ...problem, ...placeOf(statement.file, span) };
}
