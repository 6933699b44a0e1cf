import type { RE2JS } from "re2js";

export const NEGATIVE = "negative:";

export function splitNegation(value: string): { pattern: string; negated: boolean } {
  const negated = value.startsWith(NEGATIVE);
  return { pattern: negated ? value.slice(NEGATIVE.length) : value, negated };
}

export const literalPattern = (text: string) => text.replace(/[\\^$.|?*+()[\]{}]/g, "\\$&");

const ESCAPE = String.raw`\\[dDsSwW!-/:-@[-\x60{-~ ]`;
const CLASS = String.raw`\[\^?-?(?:a-z|A-Z|0-9|1-9|a-f|A-F|${ESCAPE}|[^\\\][^-])+-?\]`;
const ATOM = new RegExp(String.raw`[^\\()[\]{}*+?|^$\p{Cs}]+|${ESCAPE}|${CLASS}`, "uy");
const LONGEST_PLAIN_PATTERN = 1000;

/**
 * True for the everyday patterns that RE2 surely accepts. False only means "ask RE2", which is
 * slow to load.
 */
export function isPlainlyValid(pattern: string): boolean {
  // A class can be read in several ways, so a long one that fails could take the engine long.
  if (pattern.length > LONGEST_PLAIN_PATTERN || /\[[^\]]{24}/.test(pattern)) return false;
  let depth = 0;
  let repeatable = false;
  for (let at = 0; at < pattern.length; at++) {
    const char = pattern[at];
    if (char === "(") {
      const flags = pattern[at + 1] === "?" ? pattern.slice(at + 2, at + 4) : undefined;
      if (flags === "i)") at += 3;
      else if (flags === undefined || flags[0] === ":") {
        depth++;
        if (flags !== undefined) at += 2;
      } else return false;
      repeatable = false;
    } else if (char === ")") {
      if (--depth < 0) return false;
      repeatable = true;
    } else if (char === "*" || char === "+" || char === "?") {
      if (!repeatable) return false;
      if (pattern[at + 1] === "?") at++;
      repeatable = false;
    } else if (char === "{") {
      // Counts multiply when they nest, which RE2 limits, so a counted group is left to it.
      const [count, least, most] =
        /^\{(\d|[1-9]\d)(?:,([1-9]\d?)?)?\}/.exec(pattern.slice(at, at + 7)) ?? [];
      if (!count || !repeatable || pattern[at - 1] === ")" || Number(least) > Number(most))
        return false;
      at += count.length - 1;
      repeatable = false;
    } else if (char === "|" || char === "^" || char === "$") {
      repeatable = false;
    } else {
      ATOM.lastIndex = at;
      if (!ATOM.test(pattern)) return false;
      at = ATOM.lastIndex - 1;
      repeatable = true;
    }
  }
  return depth === 0;
}

/** RE2, the engine of Hyprland's rules: linear time, and no look-around or back-references. */
export interface RegexEngine {
  /** Why RE2 refuses the pattern, if it does. */
  errorIn(pattern: string): string | undefined;
  /** A pattern that RE2 refuses matches nothing. */
  matchesWhole(pattern: string, text: string): boolean;
  /** The first part of `text` that the pattern matches. */
  find(pattern: string, text: string): string | undefined;
}

export async function loadRegexEngine(): Promise<RegexEngine> {
  const { RE2JS } = await import("re2js");
  const compiled = new Map<string, RE2JS | string>();
  function compile(pattern: string): RE2JS | string {
    let result = compiled.get(pattern);
    if (result !== undefined) return result;
    try {
      result = RE2JS.compile(pattern);
    } catch (error) {
      result = (error instanceof Error ? error.message : "").replace("error parsing regexp: ", "");
    }
    compiled.set(pattern, result);
    return result;
  }
  return {
    errorIn(pattern) {
      const regex = compile(pattern);
      return typeof regex === "string" ? regex : undefined;
    },
    matchesWhole(pattern, text) {
      const regex = compile(pattern);
      return typeof regex !== "string" && regex.matches(text);
    },
    find(pattern, text) {
      const regex = compile(pattern);
      const matcher = typeof regex === "string" ? undefined : regex.matcher(text);
      return matcher?.find() ? (matcher.group() ?? undefined) : undefined;
    },
  };
}
