import type { Diagnostic } from "../diagnostic.ts";
import type { Evaluation } from "../evaluate/statements.ts";
import { lintComments } from "./comments.ts";
import { lintDirectives } from "./directives.ts";
import { lintLineEnds } from "./line-ends.ts";
import { type LintOptions, lintVariables } from "./variables.ts";

/** Warns of what hyprlang accepts, but reads otherwise than its writer probably meant. */
export function lint(evaluation: Evaluation, options: LintOptions = {}): Diagnostic[] {
  return [
    ...lintVariables(evaluation, options),
    ...lintLineEnds(evaluation),
    ...lintComments(evaluation),
    ...lintDirectives(evaluation),
  ];
}
