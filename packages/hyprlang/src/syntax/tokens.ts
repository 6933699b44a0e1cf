import { rangeInFile, type ScannedLine } from "./scan.ts";

export interface Token {
  /** "space" is all that lies between the others: blanks, line breaks, continuing backslashes. */
  kind: "space" | "key" | "equals" | "value" | "name" | "brace" | "comment" | "invalid";
  /** As it is written. */
  text: string;
  start: number;
  end: number;
}

export function tokensOf(file: string, line: ScannedLine): Token[] {
  const tokens: Token[] = [];
  let done = line.start;
  const take = (kind: Token["kind"], end: number) => {
    if (end > done || kind === "value")
      tokens.push({ kind, text: file.slice(done, end), start: done, end });
    done = end;
  };
  const takeCode = (kind: Token["kind"], from: number, to: number) => {
    if (from === to && kind !== "value") return;
    const { start, end } = rangeInFile(line, from, to);
    take("space", start);
    take(kind, end);
  };

  const { kind, keyStart, keyEnd, valueStart, valueEnd, comment } = line;
  if (kind === "assignment") {
    const equals = line.code.text.indexOf("=");
    takeCode("key", keyStart, keyEnd);
    takeCode("equals", equals, equals + 1);
    takeCode("value", valueStart, valueEnd);
  } else if (kind === "open" || kind === "close") {
    if (kind === "open") takeCode("name", keyStart, keyEnd);
    takeCode("brace", valueEnd - 1, valueEnd);
  } else {
    takeCode("invalid", keyStart, valueEnd);
  }
  if (comment) {
    take("space", comment.start);
    take("comment", comment.end);
  }
  take("space", line.next);
  return tokens;
}
