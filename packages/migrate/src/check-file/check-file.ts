import {
  type Diagnostic,
  type EvaluateOptions,
  type Evaluation,
  evaluateFile,
  lint,
} from "@hyprgraft/hyprlang";
import { lintRules } from "@hyprgraft/rules";
import { type CheckOptions, checkConfig } from "../check.ts";
import { hyprlandEnvironment } from "../hyprland-environment.ts";
import { expandedLaterFrom, guessProgram, type Program } from "./program.ts";
import { inReadingOrder, withoutRepeats } from "./tidy.ts";

export interface CheckFileOptions extends CheckOptions, Pick<EvaluateOptions, "env" | "files"> {
  /** Default: a guess from the file's name and contents. */
  program?: Program | undefined;
}

export interface FileCheck {
  program: Program;
  /** Each file that was read, the given one first. */
  files: string[];
  /** By file, then by place. */
  diagnostics: Diagnostic[];
}

function exportedNames({ assignments }: Evaluation): Set<string> {
  const lines = assignments.filter(({ key }) => key === "env" || key === "envd");
  return new Set(lines.map(({ value }) => value.split(",", 1).join().trim()));
}

async function findMistakes(evaluation: Evaluation, program: Program, options: CheckOptions) {
  const language = lint(evaluation, {
    expandedLaterFrom: (line) => expandedLaterFrom(program, line),
    exported: exportedNames(evaluation),
  });
  if (program !== "hyprland") return language;
  return [...language, ...checkConfig(evaluation, options), ...(await lintRules(evaluation))];
}

/** Lints a hyprlang file and all that it sources. It runs nothing from them. */
export async function checkFile(path: string, options: CheckFileOptions = {}): Promise<FileCheck> {
  const { env = process.env, files } = options;
  const evaluation = evaluateFile(path, { env: hyprlandEnvironment(env), files });
  const program = options.program ?? guessProgram(evaluation);
  // What was read of a config that stops at a limit is no basis for judging it.
  const isWhole = evaluation.diagnostics.every(({ code }) => code !== "limit");
  const mistakes = isWhole ? await findMistakes(evaluation, program, options) : [];
  const read = [...evaluation.files.keys()];
  const diagnostics = withoutRepeats(
    inReadingOrder([...evaluation.diagnostics, ...mistakes], read),
  );
  return { program, files: read, diagnostics };
}
