import type { Inclusion, SourceStatement } from "@hyprgraft/hyprlang";
import type { Diagnostic } from "@hyprgraft/user-files";
import type { ForeignFile } from "../foreign-files.ts";
import { invalid, notInLua, type Problem, quoted } from "../problem.ts";

function missing({ rawValue }: SourceStatement): Problem {
  const hint = "If a program writes it later, migrate again once it exists.";
  return invalid("missing-source", `there is no file at ${rawValue}`, { hint });
}

/** Why hyprlang read no file, or not all, for a `source` line. `refusals` are those of that line. */
export function sourceProblems(
  source: SourceStatement,
  refusals: readonly Diagnostic[],
): Problem[] {
  const dropped = source.inclusions.length === 0;
  const problems = refusals.map(({ code, message, hint }) =>
    code === "missing-source" ? missing(source) : invalid(code, message, { hint }),
  );
  if (dropped && problems.length === 0) problems.push(missing(source));
  if (problems.length > 0) return problems.map((problem) => ({ ...problem, dropped }));
  if (!/[*?[]/.test(source.value)) return [];
  const hint = "A file added later needs a require of its own.";
  return [
    notInLua("source-glob", "the Lua names the files that this pattern matches today", { hint }),
  ];
}

export function foreignProblem(
  { file }: Inclusion,
  { writer, onlyVariables }: ForeignFile,
): Problem {
  const name = quoted(file.path.replace(/^.*\//s, ""));
  const hint = onlyVariables
    ? 'The Lua reads its variables at each load: have that program run "hyprctl reload".'
    : "This is a copy of it as it is today: have that program write the Lua module instead.";
  return notInLua("generated-file", `${name} seems to be written by ${writer}`, { hint });
}
