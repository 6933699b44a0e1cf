import type { Evaluation } from "@hyprgraft/hyprlang";
import type { Diagnostic } from "@hyprgraft/user-files";
import { toDiagnostic } from "./diagnostics.ts";
import type { Problem } from "./problem.ts";
import { LAST_HYPRLANG, type Target } from "./target.ts";
import { translate } from "./translate.ts";

export interface CheckOptions {
  /** Default: 0.56, the last to read hyprlang. With 0.57, what a move there changes is reported too. */
  target?: Target | undefined;
}

function severityOf({ cause, code }: Problem, target: Target): Diagnostic["severity"] | undefined {
  if (cause === "invalid") return "error";
  if (cause === "inert") return "warning";
  if (cause === "plugin") return "info";
  return target > LAST_HYPRLANG && code !== "legacy-hyprctl" ? "warning" : undefined;
}

/**
 * Checks options, keywords, dispatchers, keys and binds against Hyprland's own. Syntax is
 * hyprlang's to check, and window and layer rules are those of `@hyprgraft/rules`.
 */
export function checkConfig(
  evaluation: Evaluation,
  { target = LAST_HYPRLANG }: CheckOptions = {},
): Diagnostic[] {
  const options = { target, checking: true, skipInactive: true };
  const diagnostics: Diagnostic[] = [];
  for (const { line, problems } of translate(evaluation, options).outcomes.values()) {
    for (const problem of problems) {
      const severity = severityOf(problem, target);
      const silenced = severity === "error" && (problem.statement ?? line).noError;
      if (severity && !silenced) diagnostics.push(toDiagnostic(problem, line, severity));
    }
  }
  return diagnostics;
}
