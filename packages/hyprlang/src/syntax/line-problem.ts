import type { Problem } from "../diagnostic.ts";
import { quote } from "../values/parsed.ts";
import { keyOf, type ScannedLine } from "./scan.ts";

/** Why a line of the kind "invalid" is, and what its writer probably meant. */
export function lineProblem(line: ScannedLine): Problem {
  if (line.dangling) {
    return {
      severity: "error",
      code: "dangling-backslash",
      message: "the last line ends with a backslash, but no line follows to continue it",
      hint: "Remove the backslash.",
    };
  }
  const code = keyOf(line);
  if (code.startsWith("=")) {
    return {
      severity: "error",
      code: "missing-key",
      message: 'there is no name before "="',
      hint: "Write NAME = VALUE.",
    };
  }
  return {
    severity: "error",
    code: "invalid-line",
    message: "this line is not an assignment, nor the start or end of a category",
    hint: invalidLineHint(code),
  };
}

function invalidLineHint(code: string): string {
  if (/^(?:\/\/|--|;|\/\*)/.test(code)) return 'A comment starts with "#".';
  if (/[{}]/.test(code)) return 'Put "NAME {" and "}" each on a line of its own.';
  if (/^\[.*\]$/.test(code)) return 'A category is written "NAME {", and closed with "}".';
  const name = /^(\$?[\w.:-]{1,60}?):?[ \t]+\S/.exec(code)?.[1];
  if (name) return `Put "=" after ${name}, or start the line with "#" if it is a comment.`;
  return 'Write NAME = VALUE. To continue the line above, end that one with "\\".';
}

export const STRAY_CLOSE: Problem = {
  severity: "error",
  code: "stray-close",
  message: 'this "}" closes no category',
  hint: 'Remove it, or add the missing "NAME {" above.',
};

export function unclosedCategory(name: string, { inSourcedFile = false } = {}): Problem {
  const end = inSourcedFile ? "the file that it sources" : "the file";
  return {
    severity: "error",
    code: "unclosed-category",
    message: `the category ${quote(name)} is still open at the end of ${end}`,
    hint: inSourcedFile ? "Move the source line out of the category." : 'Add the missing "}".',
  };
}
