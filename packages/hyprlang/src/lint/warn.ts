import { type Diagnostic, type Problem, placeOf } from "../diagnostic.ts";
import type { Statement } from "../evaluate/statements.ts";
import type { Range } from "../syntax/scan.ts";

export function warn(
  statement: Pick<Statement, "file" | "span">,
  problem: Omit<Problem, "severity">,
  span: Range = statement.span,
): Diagnostic {
  return { severity: "warning", ...problem, ...placeOf(statement.file, span) };
}
