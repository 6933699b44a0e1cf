import { splitWords } from "./whitespace.ts";

type Directive =
  | { directive: "if"; name: string; negated: boolean }
  | { directive: "endif" }
  | { directive: "noerror"; enabled: boolean };

const STARTS_DIRECTIVE = /^[ \t-\r]*hyprlang/;
const ENABLING_WORDS = ["", "true", "yes", "enable", "enabled", "set"];

/** Reads a comment as hyprlang does: after "hyprlang", the first known word counts, wherever. */
export function parseDirective(comment: string): Directive | undefined {
  if (!STARTS_DIRECTIVE.test(comment)) return undefined;
  const words = splitWords(comment);
  for (const [index, word] of words.entries()) {
    if (word === "endif") return { directive: "endif" };
    if (word === "noerror") {
      return { directive: "noerror", enabled: ENABLING_WORDS.includes(words[2] ?? "") };
    }
    if (word === "if") {
      const subject = words[index + 1];
      if (subject === undefined) return undefined;
      const negated = subject.startsWith("!");
      return { directive: "if", name: subject.slice(negated ? 1 : 0), negated };
    }
  }
  return undefined;
}
