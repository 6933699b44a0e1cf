import type { RE2JS } from "re2js";
import { z } from "zod";

/** An escape, a set, the opening of a group with options, a quantifier, or one character. */
const TOKEN =
  /\\(?:u[\da-fA-F]{4}|U[\da-fA-F]{8}|0[0-7]{0,2}|[0-7]{3}|.)|\[\^?\]?(?:\\.|[^\\\]])*\]|\(\?(?:#[^)]*\)|[a-zA-Z]*(?:-[a-z]+)?[:)]|P[<=]|<?[=!]|[>(])|(?:[*+?]|\{\d*(?:,\d*)?\})[?+]?|./gsu;
const SET_TOKEN = /\\(?:u[\da-fA-F]{4}|U[\da-fA-F]{8}|.)|./gsu;

/** Python's shorthand classes cover all of Unicode, and RE2's only ASCII. */
const CLASSES: Record<string, string> = {
  d: "\\p{Nd}",
  w: "\\p{L}\\p{N}_",
  s: "\\t-\\r\\x1c-\\x1f\\x85\\p{Z}",
};

const NEEDS_BACKTRACKING: [RegExp, string][] = [
  [/^\(\?[=!]/, "a look-ahead"],
  [/^(\\[1-9]$|\(\?P=)/, "a back-reference"],
  [/^\(\?>/, "an atomic group"],
  [/^\(\?\(/, "a conditional group"],
  [/^([*+?]|\{.+\})\+$/, "a possessive quantifier"],
];

function translateEscape(token: string, ascii: boolean, inSet: boolean) {
  const letter = token.slice(1);
  const members = ascii ? undefined : CLASSES[letter.toLowerCase()];
  if (members && letter in CLASSES) return inSet ? members : `[${members}]`;
  if (members && !inSet) return `[^${members}]`;
  if (/^[uU]./.test(letter)) return `\\x{${letter.slice(1)}}`;
  if (letter === "b" && inSet) return "\\x08";
  if (letter === "Z") return "\\z";
  return /^[!-~]/.test(letter) ? token : `\\x{${letter.codePointAt(0)?.toString(16)}}`;
}

/** Rewrites a pattern for Python's `re` in RE2's syntax. Throws for what RE2 cannot run. */
function translate(pattern: string) {
  const flags = /^\(\?([a-zA-Z]+)\)/.exec(pattern)?.[1] ?? "";
  const ascii = flags.includes("a");
  let inComment = false;
  return pattern.replace(TOKEN, (token) => {
    if (flags.includes("x") && (inComment || /^[#\s]$/.test(token))) {
      inComment = token === "#" || (inComment && !token.includes("\n"));
      return "";
    }
    const feature = NEEDS_BACKTRACKING.find(([shape]) => shape.test(token))?.[1];
    if (feature) throw new Error(`${token} is ${feature}, which cannot run in linear time`);
    if (token.startsWith("(?#")) return "";
    if (/^\(\?[a-zA-Z-]*[:)]$/.test(token)) return token.replace(/[auLx]/g, "").replace("(?)", "");
    if (token.startsWith("{,")) return `{0${token.slice(1)}`;
    if (/^\\./s.test(token)) return translateEscape(token, ascii, false);
    if (!token.startsWith("[")) return token;
    // Python has no [:alpha:], so a bracket in a set is only a bracket.
    const member = (text: string) =>
      text.startsWith("\\") ? translateEscape(text, ascii, true) : text.replace("[", "\\[");
    return `[${token.slice(1).replace(SET_TOKEN, member)}`;
  });
}

/** Why a pattern cannot be used, if that shows without loading the engine. */
export function regexProblem(pattern: string): string | undefined {
  try {
    // Only compiled, never run: JavaScript finds the unclosed groups and stray quantifiers.
    new RegExp(
      translate(pattern)
        .replace(/\(\?[ims-]+\)/g, "")
        .replace(/\(\?[ims-]+:/g, "(?:")
        .replace(/\\x\{(\w+)\}|\\./gs, (all, code) =>
          code ? `\\u${code.padStart(4, "0").slice(-4)}` : all,
        )
        .replaceAll("(?P<", "(?<")
        .replace(/\[(\^?)\]/g, "[$1\\]"),
    );
    return undefined;
  } catch (error) {
    return (error as Error).message.replace(/^Invalid regular expression: .*: /s, "");
  }
}

/** The schema of an option that holds a Python regex. */
export const pythonRegex = z.string().superRefine((pattern, context) => {
  const problem = regexProblem(pattern);
  if (problem) context.addIssue({ code: "custom", message: `is no usable regex: ${problem}` });
});

/** Compiles a pattern written for Python's `re`. It runs in time linear in the text. */
export async function compilePythonRegex(pattern: string): Promise<RE2JS> {
  const { RE2JS } = await import("re2js");
  try {
    return RE2JS.compile(translate(pattern), /\(\?<[=!]/.test(pattern) ? RE2JS.LOOKBEHINDS : 0);
  } catch (error) {
    throw new Error(`${JSON.stringify(pattern)} is no usable regex: ${(error as Error).message}`);
  }
}
