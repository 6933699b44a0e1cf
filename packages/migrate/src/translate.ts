import type { AssignmentStatement, Evaluation, Statement } from "@hyprgraft/hyprlang";
import { translateAnimation, translateCurve } from "./keywords/animation.ts";
import { translateBind, translateSubmap, translateUnbind } from "./keywords/bind.ts";
import { translateDevice } from "./keywords/device.ts";
import { EXEC_KEYWORDS, translateExec } from "./keywords/exec.ts";
import { translateGesture } from "./keywords/gesture.ts";
import { translateMonitor, translateMonitorBlock } from "./keywords/monitor.ts";
import {
  amendRule,
  isRuleLine,
  parseRuleLines,
  parseRuleSection,
  translateRule,
} from "./keywords/rules.ts";
import { translateEnv, translatePermission, translatePluginLoad } from "./keywords/system.ts";
import { translateWorkspaceRule } from "./keywords/workspace.ts";
import {
  isOption,
  translateOption,
  translatePluginOption,
  unknownOption,
} from "./options/option.ts";
import { giveUp, invalid, notInLua, type Problem, Untranslatable } from "./problem.ts";
import { findSections, isRuleSection, type Section } from "./sections.ts";
import { Session, type SessionOptions } from "./session.ts";
import type { Origin, Step, Submap } from "./step.ts";
import { own } from "./target.ts";

type Translator = (line: AssignmentStatement, session: Session) => Step[];

/** What became of one line, or of the lines of one section. */
export interface Outcome {
  line: AssignmentStatement;
  section: Section | undefined;
  steps: Step[];
  problems: Problem[];
  origins: Origin[];
  /** The submap that is open after it. */
  submap: Submap | undefined;
}

const KEYWORDS: Record<string, Translator> = {
  ...Object.fromEntries(Object.keys(EXEC_KEYWORDS).map((keyword) => [keyword, translateExec])),
  bind: translateBind,
  unbind: translateUnbind,
  submap: translateSubmap,
  gesture: translateGesture,
  monitor: translateMonitor,
  workspace: translateWorkspaceRule,
  bezier: translateCurve,
  animation: translateAnimation,
  env: translateEnv,
  permission: translatePermission,
  plugin: translatePluginLoad,
};
const KEYWORD_NAMES = [...Object.keys(KEYWORDS), "windowrule", "layerrule", "source"];

/** Keywords work in any category, and three of them take flag letters. */
function keywordOf({ key, path, value }: AssignmentStatement): Translator | undefined {
  // A plugin may have an option called "monitor" or "gesture_distance"; a keyword has fields.
  if (path.startsWith("plugin:") && !value.includes(",") && !key.startsWith("exec"))
    return undefined;
  return own(KEYWORDS, key) ?? own(KEYWORDS, /^(bind|gesture|env)[a-z]*$/.exec(key)?.[1] ?? key);
}

function translateLine(line: AssignmentStatement, session: Session): Step[] {
  if (isOption(line.path, session)) return translateOption(line, session);
  const keyword = keywordOf(line);
  if (keyword) return keyword(line, session);
  if (line.path.startsWith("plugin:")) return translatePluginOption(line, session);
  return unknownOption(line, session, KEYWORD_NAMES);
}

function checkNaming({ category, naming, name }: Section, session: Session): void {
  const key = category === "monitorv2" ? "output" : "name";
  const message = `a ${category} block must start with its ${key}`;
  if (naming === "missing" && !category.endsWith("rule")) giveUp(invalid("bad-block", message));
  if (naming === "first") return;
  const hint = naming === "path" ? `Write device { name = ${name} … }` : undefined;
  session.report(invalid("bad-block", message, { hint, repair: "Kept all of its fields." }));
}

/** One table cannot hold a condition, so a rule is written as the conditions stand now. */
function withoutInnerConditions(section: Section, session: Session): Section {
  const fields = section.fields.filter(({ line }) => {
    if (line.condition === section.first.condition) return true;
    const problem = notInLua("condition-lost", 'a "hyprlang if" inside a rule is not carried over');
    if (line.active)
      session.report({ ...problem, repair: "Kept the line, as it holds now." }, line);
    else session.dropField(problem, line);
    return line.active;
  });
  return { ...section, fields };
}

function translateSection(section: Section, session: Session): Step[] {
  checkNaming(section, session);
  if (section.category === "device") return translateDevice(section, session);
  if (section.category === "monitorv2") return translateMonitorBlock(section, session);
  const amendment = session.options.live ? amendRule(section, session) : undefined;
  return (
    amendment ?? translateRule(parseRuleSection(withoutInnerConditions(section, session)), session)
  );
}

function attempt(session: Session, translate: () => Step[]): Step[] {
  session.problems = [];
  session.origins = [];
  try {
    return translate();
  } catch (error) {
    if (!(error instanceof Untranslatable)) throw error;
    session.problems = [{ ...error.problem, dropped: true }];
    return [];
  }
}

export interface Translation {
  /** In the order that hyprlang reads the lines. A section's is under its first line. A check keeps only those with problems. */
  outcomes: Map<Statement, Outcome>;
  sections: Map<Statement, Section>;
  session: Session;
}

/** Works out what each assignment of a config means in Lua. It writes nothing. */
export function translate(
  evaluation: Evaluation,
  options: SessionOptions & { skipInactive?: boolean },
): Translation {
  const session = new Session(options, evaluation.assignments);
  const lines = options.skipInactive
    ? evaluation.assignments
    : evaluation.statements.filter((statement) => statement.kind === "assignment");
  const sections = findSections(lines);
  const isRule = (line: AssignmentStatement) => isRuleLine(line.key) && !sections.has(line);
  // The rules' own linter does not know `blurls`.
  const isSkipped = (line: AssignmentStatement) => options.checking && line.key !== "blurls";
  const ruleOf = parseRuleLines(lines.filter((line) => !isSkipped(line) && isRule(line)));
  const outcomes = new Map<Statement, Outcome>();
  let activeSubmap: Submap | undefined;

  for (const line of lines) {
    const section = sections.get(line);
    if (section && section.first !== line) continue;
    const isRuleHere = isRule(line);
    if (section ? options.checking && isRuleSection(section) : isRuleHere && isSkipped(line))
      continue;
    // A `submap` line that a condition skips holds only for the skipped lines after it.
    if (line.active) session.submap = activeSubmap;
    const steps = attempt(session, () => {
      if (section) return translateSection(section, session);
      return isRuleHere ? translateRule(ruleOf(line), session) : translateLine(line, session);
    });
    const { problems, origins, submap } = session;
    if (line.active) activeSubmap = submap;
    if (options.checking && problems.length === 0) continue;
    outcomes.set(line, { line, section, steps, problems, origins, submap });
  }
  return { outcomes, sections, session };
}
