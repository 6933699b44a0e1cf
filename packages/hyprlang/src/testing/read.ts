import { type Diagnostic, evaluateText, memoryFiles, type TextOptions } from "../index.ts";

/** Evaluates `/cfg/main.conf` with no environment and no disk. */
export function read(text: string, others: Record<string, string> = {}, options: TextOptions = {}) {
  const files = memoryFiles({ "/cfg/main.conf": text, ...others });
  return evaluateText(text, {
    path: "/cfg/main.conf",
    env: {},
    home: "/home/me",
    files,
    ...options,
  });
}

export function settings(...input: Parameters<typeof read>) {
  return read(...input).assignments.map(({ path, value }) => `${path}=${value}`);
}

export function brief(diagnostics: readonly Diagnostic[]) {
  return diagnostics.map(({ line, column, code }) => `${line}:${column} ${code}`);
}
