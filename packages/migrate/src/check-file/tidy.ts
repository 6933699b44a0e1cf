import type { Diagnostic } from "@hyprgraft/hyprlang";

export function inReadingOrder(diagnostics: readonly Diagnostic[], files: readonly string[]) {
  const ranks = new Map<string | undefined, number>(files.map((file, rank) => [file, rank]));
  return diagnostics.toSorted(
    (a, b) =>
      (ranks.get(a.file) ?? 0) - (ranks.get(b.file) ?? 0) ||
      (a.line ?? 0) - (b.line ?? 0) ||
      (a.column ?? 0) - (b.column ?? 0),
  );
}

/** A file that is sourced twice has its mistakes once, and two checks may find the same one. */
export function withoutRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const seen = new Set<string>();
  return diagnostics.filter(({ file, line, column, code, message }) => {
    const id = `${file}\0${line}\0${column}\0${code}\0${message}`;
    return !seen.has(id) && seen.add(id);
  });
}
