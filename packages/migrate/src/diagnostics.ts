import { placeOf, type Span, type Statement } from "@hyprgraft/hyprlang";
import type { Diagnostic } from "@hyprgraft/user-files";
import type { Problem } from "./problem.ts";

function spanOf(statement: Statement, about: string | undefined): Span {
  if (!about || statement.kind !== "assignment") return statement.span;
  if (about === statement.key) return statement.keySpan;
  const { value } = statement;
  const isEdge = (at: number) => !/\w/.test(value.charAt(at));
  for (let at = value.indexOf(about); at >= 0; at = value.indexOf(about, at + about.length)) {
    if (isEdge(at - 1) && isEdge(at + about.length)) return statement.spanOf(at, at + about.length);
  }
  return statement.span;
}

export function toDiagnostic(
  problem: Problem,
  line: Statement,
  severity: Diagnostic["severity"],
  hint = problem.hint,
): Diagnostic {
  const { code, message, about, statement = line } = problem;
  const place = placeOf(statement.file, spanOf(statement, about));
  return { severity, code, message, ...(hint && { hint }), ...place };
}
