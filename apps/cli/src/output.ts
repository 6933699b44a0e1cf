import { type Diagnostic, formatDiagnostic, printable } from "@hyprgraft/user-files";
import picocolors from "picocolors";

function usesColor(stream: NodeJS.WriteStream = process.stdout): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? FORCE_COLOR !== "0" : stream.isTTY === true && TERM !== "dumb";
}

export const colorsFor = (stream: NodeJS.WriteStream = process.stdout) =>
  picocolors.createColors(usesColor(stream));

/** Pass outside text through `printable` first. */
export function print(text = "", stream: NodeJS.WriteStream = process.stdout): void {
  // `hyprgraft ... | head` closes the pipe early, which is no error.
  if (stream.listenerCount("error") === 0) stream.on("error", () => {});
  stream.write(`${text}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2));
}

export function printDiagnostics(
  diagnostics: readonly Diagnostic[],
  stream: NodeJS.WriteStream = process.stdout,
): void {
  const color = usesColor(stream);
  if (diagnostics.length === 0) return;
  print(diagnostics.map((one) => `${formatDiagnostic(one, { color })}\n`).join("\n"), stream);
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Such as "2 errors, 1 warning". */
export function countDiagnostics(diagnostics: readonly Diagnostic[]): string {
  const count = (wanted: string) =>
    diagnostics.filter(({ severity }) => severity === wanted).length;
  return `${plural(count("error"), "error")}, ${plural(count("warning"), "warning")}`;
}

/** Prints aligned columns under a bold header. Cells may be outside text. */
export function printTable(header: readonly string[], rows: readonly (readonly string[])[]): void {
  const cells = [header, ...rows].map((row) => row.map((cell) => printable(cell)));
  const widths = header.map((_, at) =>
    cells.reduce((most, row) => Math.max(most, row[at]?.length ?? 0), 0),
  );
  const [first = "", ...rest] = cells.map((row) =>
    row
      .map((cell, at) => cell.padEnd(widths[at] ?? 0))
      .join("  ")
      .trimEnd(),
  );
  print([colorsFor().bold(first), ...rest].join("\n"));
}
