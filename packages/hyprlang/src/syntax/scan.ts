import {
  endInFile,
  readLogicalLine,
  splitComment,
  startInFile,
  type Traced,
} from "./logical-line.ts";
import { skipSpace, skipSpaceBack } from "./whitespace.ts";

export type LineKind = "blank" | "comment" | "assignment" | "open" | "close" | "invalid";

/** What one line is, before any variable or condition has a say. */
export interface ScannedLine {
  kind: LineKind;
  /** With `next`, its whole extent in the file, line break included. */
  start: number;
  next: number;
  height: number;
  dangling: boolean;
  /** The line without its comment. The four indexes below point into this. */
  code: Traced;
  /** The key, the name of a category, or all of an invalid line. */
  keyStart: number;
  keyEnd: number;
  valueStart: number;
  /** Also the end of the code, whatever the kind. */
  valueEnd: number;
  comment: ScannedComment | undefined;
}

interface ScannedComment {
  /** What follows the `#`. */
  text: string;
  /** Its place in the file, `#` included. */
  start: number;
  end: number;
}

export function scanLine(file: string, start: number): ScannedLine {
  const logical = readLogicalLine(file, start);
  const { code, hash } = splitComment(logical);
  const { text } = code;
  const keyStart = skipSpace(text, 0, text.length);
  const valueEnd = skipSpaceBack(text, keyStart, text.length);
  const equals = text.indexOf("=");
  let keyEnd = valueEnd;
  let valueStart = valueEnd;
  let kind: LineKind = "invalid";

  if (logical.dangling) {
    // hyprlang drops such a line whole, even a comment.
  } else if (keyStart === valueEnd) {
    kind = hash < 0 ? "blank" : "comment";
  } else if (equals > keyStart) {
    kind = "assignment";
    keyEnd = skipSpaceBack(text, keyStart, equals);
    valueStart = skipSpace(text, equals + 1, valueEnd);
  } else if (equals < 0 && text[keyStart] === "}" && valueEnd === keyStart + 1) {
    kind = "close";
  } else if (equals < 0 && text[valueEnd - 1] === "{" && !text.includes("}")) {
    kind = "open";
    keyEnd = skipSpaceBack(text, keyStart, valueEnd - 1);
  }

  const comment =
    hash < 0
      ? undefined
      : {
          text: logical.text.slice(hash + 1),
          start: startInFile(logical, hash),
          end: endInFile(logical, logical.text.length),
        };
  const { next, height, dangling } = logical;
  return {
    kind,
    start,
    next,
    height,
    dangling,
    code,
    keyStart,
    keyEnd,
    valueStart,
    valueEnd,
    comment,
  };
}

export function keyOf(line: ScannedLine): string {
  return line.code.text.slice(line.keyStart, line.keyEnd);
}

export function valueTextOf(line: ScannedLine): string {
  return line.code.text.slice(line.valueStart, line.valueEnd);
}

export interface Range {
  start: number;
  end: number;
}

/** Where a stretch of a line's code is in the file. */
export function rangeInFile({ code }: ScannedLine, start: number, end: number): Range {
  const last = endInFile(code, end);
  return { start: end > start ? startInFile(code, start) : last, end: last };
}

/** The code without the space around it, or the comment of a line that has no code. */
export function contentRange(line: ScannedLine): Range {
  if (line.keyStart === line.valueEnd && line.comment) {
    return { start: line.comment.start, end: line.comment.end };
  }
  return rangeInFile(line, line.keyStart, line.valueEnd);
}
