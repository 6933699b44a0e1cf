import type { Statement } from "@hyprgraft/hyprlang";
import type { Diagnostic } from "@hyprgraft/user-files";
import { toDiagnostic } from "./diagnostics.ts";
import type { Cause, Problem } from "./problem.ts";

/** Something about a line that its owner should know. */
export interface Finding extends Diagnostic {
  /**
   * `comment`: the line is not carried over, and stands in the Lua as a comment with the reason.
   * `note`: it is carried over, with a difference or a doubt that a comment above it explains.
   * `updated`: it was written for an older Hyprland, and is carried over in today's form.
   */
  outcome: "comment" | "note" | "updated";
  cause: Cause;
}

const UPDATES = new Set(["renamed-option", "renamed-dispatcher", "old-rule-syntax"]);

export function toFinding(problem: Problem, line: Statement): Finding {
  const { code, cause, dropped, repair, hint } = problem;
  const outcome = dropped ? "comment" : UPDATES.has(code) ? "updated" : "note";
  const advice = outcome === "updated" ? repair : [repair, hint].filter(Boolean).join(" ");
  const severity = outcome === "updated" ? "info" : "warning";
  return { ...toDiagnostic(problem, line, severity, advice), outcome, cause };
}

/** The words of the comment that a finding leaves in the Lua. */
export function findingText({ outcome, message, hint = "" }: Finding): string {
  const label = outcome === "comment" ? "Not migrated" : "Note";
  return `${label}: ${message.replace(/\.$/, "")}. ${hint}`.trim();
}

/** A file that is sourced twice has each of its findings once. */
export function withoutRepeats(findings: readonly Finding[]): Finding[] {
  return [
    ...new Map(
      findings.map((each) => [`${each.file}:${each.line}:${each.message}`, each]),
    ).values(),
  ];
}
