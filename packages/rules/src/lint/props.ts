import { parseWorkspaceSelector } from "../evaluate/workspaces.ts";
import type { Rule, RuleField, RuleProblem } from "../model.ts";
import { warning } from "../problems.ts";
import { isPlainlyValid, NEGATIVE, type RegexEngine, splitNegation } from "../regex.ts";
import { CONTENT_TYPES, effectInfo, propInfo } from "../table.ts";
import { isOff, isOn } from "../values.ts";

export const hasDoubtfulPattern = ({ match }: Rule) =>
  match.some(
    ({ name, value }) =>
      propInfo(name)?.type === "regex" && !isPlainlyValid(splitNegation(value).pattern),
  );

/** What to write in place of a pattern that RE2 refuses. */
export function adviceOnPattern(pattern: string): string | undefined {
  const excluded = /^\^?\(?\(\?!((?:[^()]|\([^()]*\))*)\)(?:\.[*+])?\)?\$?$/.exec(pattern)?.[1];
  if (excluded !== undefined) {
    const grouped = /^[^(]*\||\|[^)]*$/.test(excluded) ? `(${excluded})` : excluded;
    const whole = /^[^|]*\$$|\)\$$/.test(excluded) ? excluded : `${grouped}.*`;
    return `RE2 has no look-ahead. To match all the rest, write ${NEGATIVE}${whole}`;
  }
  if (/\(\?<?[=!]/.test(pattern)) {
    return `RE2 has no look-around. Start the pattern with ${NEGATIVE} to match all that it does not.`;
  }
  if (/\\[1-9]/.test(pattern)) return "RE2 has no back-references.";
  if (!/(?:^|[(|^])\*/.test(pattern)) return undefined;
  return `This is a regex, not a glob: write ${pattern.replace(/(?<![.\\])\*/g, ".*")}`;
}

function checkPattern({ name, value }: RuleField, regex: RegexEngine | undefined) {
  const about = `match:${name}`;
  const { pattern, negated } = splitNegation(value);
  const cause = regex && !isPlainlyValid(pattern) ? regex.errorIn(pattern) : undefined;
  if (cause !== undefined) {
    const outcome = negated ? "matches everything" : "never matches";
    const message = `RE2 refuses this pattern (${cause}), so it ${outcome}`;
    return warning("bad-rule-regex", message, { about, hint: adviceOnPattern(pattern) });
  }
  const stray = /^(?:\s|= )/.test(pattern)
    ? `"${pattern[0]}" at its start`
    : /^(["']).*\1$/.test(pattern)
      ? "the quotes"
      : undefined;
  if (stray) {
    const hint = `Write ${pattern.replace(/^[\s=]+/, "").replace(/^(["'])(.*)\1$/, "$2")}`;
    return warning("rule-never-matches", `${stray} must be in the ${name} too`, { about, hint });
  }
  if (name !== "content" || !/^\w+$/.test(pattern) || /^[0-3]$/.test(pattern)) return undefined;
  if (CONTENT_TYPES.includes(pattern)) return undefined;
  return warning("rule-never-matches", `there is no content type "${pattern}"`, {
    about,
    hint: `The types are ${CONTENT_TYPES.join(", ")}.`,
  });
}

function checkProp(rule: Rule, field: RuleField, regex: RegexEngine | undefined) {
  const { name, value } = field;
  const about = `match:${name}`;
  const prop = propInfo(name);
  if (prop?.kind !== rule.kind) {
    return warning("rule-no-effect", `${rule.kind} rules skip ${about}, as if it matched`, {
      about,
    });
  }
  if (prop.type === "regex") return checkPattern(field, regex);
  if (prop.type === "bool" && !isOn(value) && !isOff(value)) {
    const hint = "Write true or false, after a single space.";
    return warning("bad-rule-value", `"${value}" counts as false`, { about, hint });
  }
  if (prop.type === "int" && !/^\s*[0-3]/.test(value)) {
    return warning("bad-rule-value", `${about} takes a number from 0 to 3`, { about });
  }
  // A bare name fits from 0.57 on, which reads no hyprlang.
  const isBareName = /^(?!special|-?\d+$)[\w -]+$/.test(value.trim());
  if (prop.type === "workspace" && (isBareName || !parseWorkspaceSelector(value))) {
    const hint = isBareName
      ? `For a named workspace, write name:${value}`
      : "Write a number, name:NAME, special:NAME, or selectors such as r[1-5] and w[t1].";
    return warning("rule-never-matches", `no workspace fits "${value}"`, { about, hint });
  }
  if (prop.type === "tag" && value.startsWith("+")) {
    const hint = `Write ${value.slice(1)}: the + belongs to the effect that sets the tag.`;
    return warning("rule-never-matches", `no tag is called "${value}"`, { about, hint });
  }
  return undefined;
}

const LATER_STATES = new Map([
  ["focus", "focused"],
  ["fullscreen", "full screen"],
  ["group", "in a group"],
  ["pin", "pinned"],
]);

const isAboutState = ({ name }: RuleField) => LATER_STATES.has(name);

function checkCombination({ match, effects }: Rule): RuleProblem | undefined {
  const value = (prop: string) => match.find(({ name }) => name === prop)?.value;
  const is = (prop: string, state: boolean) => {
    const written = value(prop);
    return written !== undefined && isOn(written) === state;
  };
  if (is("pin", true) && is("float", false)) {
    return warning("rule-never-matches", "only floating windows are pinned", {
      about: "match:pin",
    });
  }
  const internal = value("fullscreen_state_internal");
  if (internal !== undefined && is("fullscreen", internal === "0")) {
    const message = "match:fullscreen and match:fullscreen_state_internal exclude each other";
    return warning("rule-never-matches", message, { about: "match:fullscreen" });
  }
  // The second pass, which tags and content types set off, does see a pin.
  const isRechecked = value("tag") !== undefined || value("content") !== undefined;
  const late = match.find(
    ({ name, value }) => LATER_STATES.has(name) && isOn(value) && !(isRechecked && name === "pin"),
  );
  const early = late && effects.find(({ name }) => effectInfo("window", name)?.static);
  if (!late || !early) return undefined;
  const message = `${early.name} is decided as a window opens, when none is ${LATER_STATES.get(late.name)} yet`;
  return warning("rule-never-matches", message, { about: `match:${late.name}` });
}

/** `regex` may be left out when no pattern is doubtful. */
export function checkProps(rule: Rule, regex: RegexEngine | undefined): RuleProblem[] {
  if (rule.match.length === 0) {
    const hint = `To match all, add match:${rule.kind === "window" ? "class" : "namespace"} .*`;
    return [warning("rule-never-matches", "a rule with no match: prop matches nothing", { hint })];
  }
  const problems = rule.match
    .map((field) => checkProp(rule, field, regex))
    .filter((problem) => !!problem);
  const combined =
    rule.kind === "window" && rule.match.some(isAboutState) && checkCombination(rule);
  return combined ? [...problems, combined] : problems;
}
