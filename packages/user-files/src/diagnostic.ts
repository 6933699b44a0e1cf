import { printable } from "./printable.ts";

/** Where something stands in a file. Lines and columns count from 1. */
export interface Place {
  file?: string;
  line?: number;
  column?: number;
  /** How many characters to underline. */
  length?: number;
  /** The text of that line, for the code frame. */
  sourceLine?: string;
}

export interface Diagnostic extends Place {
  severity: "error" | "warning" | "info";
  /** Stable, in kebab case. */
  code: string;
  message: string;
  /** The likely fix. */
  hint?: string;
}

export interface FormatOptions {
  color?: boolean;
}

const FRAME_WIDTH = 160;
const COLORS = { error: "1;31", warning: "1;33", info: "1;36", place: "1", gutter: "2" };

export function hasErrors(diagnostics: readonly Pick<Diagnostic, "severity">[]): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}

/** The place of an offset. It reads all the text before it, so it is not for every token. */
export function placeAt(text: string, offset: number, length = 1): Required<Omit<Place, "file">> {
  let line = 1;
  let start = 0;
  for (let at = text.indexOf("\n"); at !== -1 && at < offset; at = text.indexOf("\n", start)) {
    line++;
    start = at + 1;
  }
  const end = text.indexOf("\n", start);
  const sourceLine = text.slice(start, end === -1 ? undefined : end).replace(/\r$/, "");
  return { line, column: offset - start + 1, length, sourceLine };
}

function frameLines(sourceLine: string, column: number, length: number) {
  const from = column > FRAME_WIDTH ? column - FRAME_WIDTH / 2 : 0;
  const shown = (start: number, end: number) =>
    printable(sourceLine.slice(start, end)).replaceAll("\t", "  ");
  const marked = shown(column - 1, Math.min(column - 1 + length, from + FRAME_WIDTH));
  return {
    source: shown(from, from + FRAME_WIDTH) + (sourceLine.length > from + FRAME_WIDTH ? "…" : ""),
    marker: " ".repeat(shown(from, column - 1).length) + "^".repeat(Math.max(1, marked.length)),
  };
}

/** `file:line:column: severity: message [code]`, then the line with a marker, then the hint. */
export function formatDiagnostic(diagnostic: Diagnostic, { color }: FormatOptions = {}): string {
  const { severity, code, message, hint, file, line, column, length = 1, sourceLine } = diagnostic;
  const paint = (style: keyof typeof COLORS, text: string) =>
    color ? `\x1b[${COLORS[style]}m${text}\x1b[0m` : text;
  const where = [file, line, line && column].filter((part) => part !== undefined).join(":");
  const prefix = where && `${paint("place", printable(where))}: `;
  const lines = [
    `${prefix}${paint(severity, severity)}: ${printable(message)} ${paint("gutter", `[${code}]`)}`,
  ];
  if (line !== undefined && sourceLine !== undefined) {
    const { source, marker } = frameLines(sourceLine, column ?? 1, length);
    lines.push(`${paint("gutter", `  ${line} |`)} ${source}`);
    const blank = paint("gutter", `  ${" ".repeat(String(line).length)} |`);
    if (column !== undefined) lines.push(`${blank} ${paint(severity, marker)}`);
  }
  if (hint) lines.push(`  ${printable(hint, { keepLines: true }).replaceAll("\n", "\n  ")}`);
  return lines.join("\n");
}
