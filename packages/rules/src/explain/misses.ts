import type { WindowFacts } from "../evaluate/facts.ts";
import { factFor, matchesPattern } from "../evaluate/match.ts";
import { adviceOnPattern } from "../lint/props.ts";
import type { RuleField } from "../model.ts";
import { literalPattern, type RegexEngine, splitNegation } from "../regex.ts";
import { propInfo } from "../table.ts";
import type { Miss } from "./explanation.ts";

type Finding = Pick<Miss, "reason" | "near" | "hint">;

const SHORTEST_TELLING_PART = 3;
const near = (reason: string, hint?: string): Finding => ({
  reason,
  near: true,
  ...(hint && { hint }),
});

/** The same pattern, free to match anywhere in the text, as all were before Hyprland 0.46. */
function widened(pattern: string): string {
  const body = /^[^(]*\||\|[^)]*$/.test(pattern) ? `(${pattern})` : pattern;
  const isOpenAtEnd = /(?<!\\)(?:\$|\.\*)$/.test(body);
  return `${/^(?:\^|\.\*)/.test(body) ? "" : ".*"}${body}${isOpenAtEnd ? "" : ".*"}`;
}

/** Why a pattern does not match `text`, where `what` is a word like "class". */
export function whyPatternMisses(
  regex: RegexEngine,
  value: string,
  what: string,
  text: string,
): Finding {
  const { pattern, negated } = splitNegation(value);
  const cause = regex.errorIn(pattern);
  if (cause !== undefined)
    return near(`RE2 refuses the pattern: ${cause}`, adviceOnPattern(pattern));
  const plain = `the ${what} is "${text}"`;
  if (negated) return { reason: `${plain}, which the pattern excludes`, near: false };

  const part = regex.find(pattern, text) ?? "";
  if (part.length >= SHORTEST_TELLING_PART) {
    const wider = regex.matchesWhole(widened(pattern), text) ? `${widened(pattern)} or ` : "";
    const hint = `A pattern must match the whole ${what}. Write ${wider}${literalPattern(text)}`;
    return near(`the pattern matches only "${part}" in "${text}"`, hint);
  }
  if (regex.matchesWhole(`(?i)${pattern}`, text)) {
    return near(`${plain}, which differs in case`, `Write (?i)${pattern} to ignore case.`);
  }
  const bare = pattern.replace(/^[\s="']+|["']$/g, "");
  if (bare !== pattern && regex.matchesWhole(bare, text)) {
    return near(`${plain}, and the pattern has stray characters around it`, `Write ${bare}`);
  }
  if (pattern.replace(/^\^|\$$/g, "") === text) {
    return near(
      `${plain}, but some of its characters mean more in a regex`,
      `Write ${literalPattern(text)}`,
    );
  }
  return { reason: plain, near: false };
}

/** Props that people take for each other. */
const RELATED = new Map([
  ["class", ["initial_class", "title"]],
  ["title", ["initial_title", "class"]],
  ["initial_class", ["class"]],
  ["initial_title", ["title"]],
]);

const STATES = new Map([
  ["float", ["floating", "tiled"]],
  ["xwayland", ["an X11 window", "a Wayland window"]],
  ["fullscreen", ["full screen or maximised", "not full screen"]],
  ["pin", ["pinned", "not pinned"]],
  ["focus", ["focused", "not focused"]],
  ["group", ["in a group", "in no group"]],
  ["modal", ["modal", "not modal"]],
]);

const spoken = (prop: string) => prop.replaceAll("_", " ");

function whyTextMisses(
  { name, value }: RuleField,
  window: WindowFacts,
  regex: RegexEngine,
): Finding {
  const text = factFor(name, window);
  if (typeof text !== "string") return { reason: `the window has no ${spoken(name)}`, near: false };
  const finding = whyPatternMisses(regex, value, spoken(name), text);
  if (finding.near || splitNegation(value).negated) return finding;
  const other = RELATED.get(name)?.find((prop) => {
    const otherText = String(factFor(prop, window));
    return otherText !== "" && matchesPattern(regex, value, otherText);
  });
  if (!other) return finding;
  const reason = `${finding.reason}; it is the ${spoken(other)} that fits`;
  return near(reason, `Write match:${other} in place of match:${name}.`);
}

function describeFact(prop: string, window: WindowFacts): string {
  const fact = factFor(prop, window);
  const states = STATES.get(prop);
  if (states) return `the window is ${states[fact ? 0 : 1]}`;
  if (prop === "tag") return fact ? `its tags are ${fact}` : "the window has no tags";
  if (prop === "workspace") return `it is on workspace ${fact}, which does not fit`;
  return `its ${spoken(prop)} is ${fact}`;
}

export function describeMiss(prop: RuleField, window: WindowFacts, regex: RegexEngine): Miss {
  const finding =
    propInfo(prop.name)?.type === "regex"
      ? whyTextMisses(prop, window, regex)
      : { reason: describeFact(prop.name, window), near: false };
  return { prop: prop.name, wanted: prop.value, ...finding };
}

/** Why a rule that matches now did not match as the window opened. */
export function describeLateness(prop: string, atOpening: WindowFacts) {
  if (prop === "title" || prop === "class") {
    return {
      reason: `the ${prop} came after opening: the window opened as "${factFor(prop, atOpening)}"`,
      hint: `Match the first ${prop}, or act on the change: with hl.on("window.${prop}", ...) in a Lua config${prop === "title" ? `, or ctx.on("windowtitle", ...) in a hyprgraft plugin` : ""}.`,
    };
  }
  const then = describeFact(prop, atOpening).replace(/ (is|are|has) /, (_, verb) =>
    verb === "has" ? " had " : verb === "is" ? " was " : " were ",
  );
  const hint = prop === "float" ? "Put the effect in the rule that floats the window." : undefined;
  return { reason: `before any rule applied, ${then}`, ...(hint && { hint }) };
}
