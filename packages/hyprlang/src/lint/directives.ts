import type { Diagnostic } from "../diagnostic.ts";
import type { Evaluation, IfStatement } from "../evaluate/statements.ts";
import { splitWords } from "../syntax/whitespace.ts";
import { warn } from "./warn.ts";

const UNKNOWN_DIRECTIVE = /^\s*hyprlang\s+(?:(?:else|elif|elseif|ifdef|ifndef|unless)\b|\S+\s*$)/;

export function lintDirectives({ statements }: Evaluation): Diagnostic[] {
  const found: Diagnostic[] = [];
  const open: IfStatement[] = [];
  for (const statement of statements) {
    if (statement.kind === "comment" && UNKNOWN_DIRECTIVE.test(statement.comment)) {
      found.push(
        warn(statement, {
          code: "unknown-directive",
          message: "hyprlang has no such directive, and takes this for a comment",
          hint: 'There are "if NAME", "if !NAME", "endif" and "noerror true|false".',
        }),
      );
    }
    if (statement.kind !== "directive") continue;
    const words = splitWords(statement.comment ?? "");
    if (words[1] !== statement.directive) {
      found.push(
        warn(statement, {
          code: "accidental-directive",
          message: `this comment starts with "hyprlang" and holds "${statement.directive}", so it acts as that directive`,
          hint: "Start it with another word.",
        }),
      );
    }
    if (statement.directive === "endif") open.pop();
    if (statement.directive !== "if") continue;
    if (
      words[1] === "if" &&
      (words.length > 3 || statement.name.startsWith("$")) &&
      words[3]?.[0] !== "#"
    ) {
      found.push(
        warn(statement, {
          code: "invalid-condition",
          message: `"if" only asks whether a variable named "${statement.name}" is set and not empty`,
          hint: 'Give one name, without "$". There are no comparisons.',
        }),
      );
    }
    if (statement.holds && statement.condition?.holds === false) {
      found.push(
        warn(statement, {
          code: "nested-if",
          message: `these lines apply although the "if" around them, on line ${statement.condition.line}, fails`,
          hint: 'hyprlang asks only the innermost "if". Move this block to a file that the outer one sources.',
        }),
      );
    }
    open.push(statement);
  }
  const unclosed = {
    code: "unclosed-if",
    message: 'this "if" never ends, so it decides on all that follows, in other files too',
    hint: 'Add "# hyprlang endif".',
  };
  return [...found, ...open.map((statement) => warn(statement, unclosed))];
}
