import {
  type AssignmentStatement,
  applyEdits,
  type Diagnostic,
  type Edit,
  type Evaluation,
  type SourceFile,
  type Span,
  type Valued,
} from "@hyprgraft/hyprlang";
import {
  blockSites,
  execRulesRange,
  lineSites,
  type Site,
  toDiagnostic,
} from "../config/hyprlang-sites.ts";
import { unreadFiles } from "../config/unread-files.ts";
import type { RuleField, RuleProblem } from "../model.ts";
import { parseExecRules } from "../parse/exec.ts";
import { convertOldEffect } from "../parse/old-effects.ts";
import { error, warning } from "../problems.ts";
import { effectInfo, propInfoByAnyName } from "../table.ts";
import { redefineVariables } from "./definitions.ts";
import { keepVariables, type Rewrite, usesIn } from "./keep-variables.ts";
import { rewriteLine } from "./rewrite-line.ts";

export interface UpgradedFile {
  readonly path: string;
  readonly before: string;
  readonly after: string;
  /** Whether a `source` line such as `conf/*` would also read a backup beside it. */
  readonly sourcedByWildcard: boolean;
}

export interface Upgrade {
  /** Only those that change. */
  readonly files: readonly UpgradedFile[];
  /** How many lines are rewritten. */
  readonly count: number;
  /** Errors for what could not be carried over, and warnings for what now works differently. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Collects edits and notes. A file that is sourced twice comes by twice, and is edited once. */
class Plan {
  readonly edits = new Map<SourceFile, Map<number, Edit[]>>();
  readonly diagnostics = new Map<string, Diagnostic>();

  edit({ file, span }: Valued, ...changes: [Pick<Span, "start" | "end">, string][]) {
    const ofFile = this.edits.get(file) ?? new Map<number, Edit[]>();
    const edits = changes.map(([{ start, end }, text]) => ({ start, end, text }));
    if (!ofFile.has(span.start)) this.edits.set(file, ofFile.set(span.start, edits));
  }

  note(site: Pick<Site, "statement" | "fields">, problems: readonly RuleProblem[]) {
    for (const problem of problems) {
      const diagnostic = toDiagnostic(site, problem);
      this.diagnostics.set(`${diagnostic.file}:${diagnostic.line}:${problem.message}`, diagnostic);
    }
  }

  noteSpelledOut(statement: AssignmentStatement, { spelledOut }: Rewrite) {
    const problems = spelledOut.map(({ written }) =>
      warning("rule-differs", `${written} cannot stand in the new rule, so its value does`),
    );
    this.note({ statement }, problems);
  }
}

/** The upgrade mends these, so they are no news. */
const isMended = ({ code }: RuleProblem) =>
  code === "rule-percentage" || code === "old-rule-syntax";

const commentedOut = ({ raw }: Valued) => raw.replace(/^/gm, "# ").replace(/\r# \n/g, "\r\n");

function isTakenBack({ parsed }: Site): boolean {
  const wasUnset = parsed.problems.some(({ code }) => code === "rule-overridden");
  return !parsed.rule && (parsed.unset !== undefined || (wasUnset && parsed.syntax !== "v3"));
}

const isRewritten = ({ parsed }: Site) => !!parsed.repaired || (!parsed.loads && !!parsed.rule);

/** A variable that is defined elsewhere can hold whole fields, so the line cannot be understood. */
function unknownVariable({ statement, parsed }: Site): RuleProblem | undefined {
  const pattern = parsed.rule ? /(?:^|,)\s*(\$[A-Za-z_]\w*)/ : /(\$[A-Za-z_]\w*)/;
  const about = parsed.loads ? undefined : pattern.exec(statement.value)?.[1];
  if (about === undefined) return undefined;
  const hint = "If another file defines it, upgrade the config that sources them both.";
  return error("rule-syntax", `${about} is not defined, so this line stays as it is`, {
    about,
    hint,
  });
}

function upgradeLines(plan: Plan, evaluation: Evaluation, all: readonly Site[]) {
  const sites = all.filter((site) => {
    const problem = unknownVariable(site);
    if (problem) plan.note(site, [problem]);
    return !problem;
  });
  const redefined = redefineVariables(evaluation, sites.filter(isRewritten));
  for (const [definition, text] of redefined.texts) {
    plan.edit(definition, [definition.valueSpan, text]);
  }
  for (const site of sites) {
    const { statement, parsed } = site;
    const rule = parsed.repaired ?? parsed.rule;
    plan.note(
      site,
      parsed.problems.filter((problem) => !isRewritten(site) || !isMended(problem)),
    );
    if (isTakenBack(site)) plan.edit(statement, [statement.span, commentedOut(statement)]);
    if (!rule || !isRewritten(site)) continue;

    const rewrite = rewriteLine(site, rule, redefined.values);
    plan.noteSpelledOut(statement, rewrite);
    // Where a part is lost, the old line stays above the new one.
    const losesPart = parsed.problems.some(({ severity }) => severity === "error");
    const lineBreak = statement.file.text.includes("\r\n") ? "\r\n" : "\n";
    const keyword = `${losesPart ? commentedOut(statement) + lineBreak : ""}${parsed.kind}rule`;
    plan.edit(statement, [statement.keySpan, keyword], [statement.valueSpan, rewrite.text]);
  }
}

/** What a field of a block becomes in `repaired`. */
function repairedField({ kind, repaired }: Site["parsed"], { name, value }: RuleField) {
  if (name.startsWith("match:")) {
    const prop = propInfoByAnyName(name.slice("match:".length));
    const isThere = repaired?.match.some(
      (other) => other.name === prop?.name && other.value === value,
    );
    return isThere ? { name: `match:${prop?.name}`, value } : undefined;
  }
  const effect = effectInfo(kind, name) ?? convertOldEffect(kind, `${name} ${value}`, []);
  return repaired?.effects.findLast((other) => other.name === effect?.name);
}

function upgradeBlock(plan: Plan, site: Site) {
  const mended = new Set<string | undefined>();
  for (const [name, statement] of site.fields ?? []) {
    const { value, keySpan, valueSpan } = statement;
    const next = repairedField(site.parsed, { name, value });
    if (!next || (next.name === name ? next.value === value : site.fields?.has(next.name)))
      continue;
    const convert = (text: string) =>
      convertOldEffect(site.parsed.kind, `${name} ${text}`, [])?.value;
    const rewrite =
      next.value === value
        ? { text: statement.rawValue, spelledOut: [] }
        : keepVariables({ statement, result: next.value, convert });
    const lastPart = (path: string) => path.slice(path.lastIndexOf(":") + 1);
    const key = statement.key.slice(0, -lastPart(name).length) + lastPart(next.name);
    plan.edit(statement, [keySpan, key], [valueSpan, rewrite.text]);
    plan.noteSpelledOut(statement, rewrite);
    mended.add(name);
  }
  plan.note(
    site,
    site.parsed.problems.filter((p) => !isMended(p) || !mended.has(p.about)),
  );
}

function convertBrackets(brackets: string): string {
  const piece = ({ name, value }: RuleField) =>
    value === "on" ? name : `${name} ${value.replaceAll(";", "\\;")}`;
  return `[${parseExecRules(brackets).effects.map(piece).join("; ")}]`;
}

function upgradeExec(plan: Plan, statement: AssignmentStatement) {
  const range = execRulesRange(statement);
  if (!range) return;
  const brackets = statement.value.slice(...range);
  const { problems } = parseExecRules(brackets);
  if (!problems.some(isMended)) return;
  const reachesOut = usesIn(statement, range).some(({ piece, starts }) =>
    starts.some((start) => start <= 0 || start + piece.text.length >= brackets.length),
  );
  const canRewrite = !reachesOut && problems.every(({ severity }) => severity !== "error");
  const left = problems.filter((problem) => !canRewrite || !isMended(problem));
  plan.note(
    { statement },
    left.map((problem) => ({ ...problem, severity: "warning", about: brackets })),
  );
  if (!canRewrite) return;
  const result = convertBrackets(brackets);
  const rewrite = keepVariables({ statement, range, result, convert: convertBrackets });
  plan.edit(statement, [statement.spanOf(...range), rewrite.text]);
  plan.noteSpelledOut(statement, rewrite);
}

function filesOfOpenEndedGlobs({ statements }: Evaluation): Set<string> {
  const sources = statements.filter((statement) => statement.kind === "source");
  const openEnded = sources.filter(({ pattern }) => pattern.endsWith("*"));
  return new Set(openEnded.flatMap(({ inclusions }) => inclusions.map(({ file }) => file.path)));
}

/**
 * Rewrites the old rules of a config and of all that it sources, and keeps every other byte.
 * A line that cannot be converted stays as it is, with an error. This writes no file.
 */
export function upgradeRules(evaluation: Evaluation): Upgrade {
  const unread = unreadFiles(evaluation);
  // Past a limit, nobody knows what else uses the variables that an upgrade would change.
  if (unread.some(({ code }) => code === "limit"))
    return { files: [], count: 0, diagnostics: unread };
  const plan = new Plan();
  // Lines that an `if` skips here may count on another machine.
  const assignments = evaluation.statements.filter((statement) => statement.kind === "assignment");
  upgradeLines(plan, evaluation, lineSites(assignments));
  const blocks = blockSites(evaluation);
  for (const site of blocks.sites) upgradeBlock(plan, site);
  for (const statement of assignments) upgradeExec(plan, statement);

  const openEnded = filesOfOpenEndedGlobs(evaluation);
  let count = 0;
  const files = Array.from(plan.edits, ([{ path, text }, byStatement]) => {
    count += byStatement.size;
    const edits = [...byStatement.values()].flat().sort((a, b) => a.start - b.start);
    const after = applyEdits(text, edits);
    return { path, before: text, after, sourcedByWildcard: openEnded.has(path) };
  });
  return {
    files,
    count,
    diagnostics: [...unread, ...blocks.diagnostics, ...plan.diagnostics.values()],
  };
}
