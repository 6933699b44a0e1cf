import type { Diagnostic, Place } from "@hyprgraft/user-files";
import type { SourceFile } from "./syntax/source-file.ts";

export type { Diagnostic, Place };

/** A diagnostic that has no place yet. */
export type Problem = Pick<Diagnostic, "severity" | "code" | "message" | "hint">;

const lineStartsByFile = new WeakMap<SourceFile, number[]>();

function lineStartsOf(file: SourceFile): number[] {
  let starts = lineStartsByFile.get(file);
  if (!starts) {
    starts = [0];
    for (let at = file.text.indexOf("\n"); at >= 0; at = file.text.indexOf("\n", at + 1)) {
      starts.push(at + 1);
    }
    lineStartsByFile.set(file, starts);
  }
  return starts;
}

/** The file, line, column and code frame of a span, to spread into a diagnostic. */
export function placeOf(file: SourceFile, span: { start: number; end: number }): Required<Place> {
  const starts = lineStartsOf(file);
  let line = 1;
  for (let high = starts.length; line < high; ) {
    const middle = (line + high) >> 1;
    if ((starts[middle] ?? 0) <= span.start) line = middle + 1;
    else high = middle;
  }
  const lineStart = starts[line - 1] ?? 0;
  let lineEnd = (starts[line] ?? file.text.length + 1) - 1;
  if (file.text[lineEnd - 1] === "\r") lineEnd--;
  return {
    file: file.path,
    line,
    column: span.start - lineStart + 1,
    length: Math.max(1, Math.min(span.end, lineEnd) - span.start),
    sourceLine: file.text.slice(lineStart, lineEnd),
  };
}
