import type { Diagnostic } from "../diagnostic.ts";
import type { Evaluation, Statement, Valued } from "../evaluate/statements.ts";
import { readLogicalLine } from "../syntax/logical-line.ts";
import { trim } from "../syntax/whitespace.ts";
import { quote } from "../values/parsed.ts";
import { warn } from "./warn.ts";

const HEX_COLOR = /^(?:[\da-f]{8}|[\da-f]{6})\b/i;

export function lintComments({ statements }: Evaluation): Diagnostic[] {
  const found: Diagnostic[] = [];
  for (const statement of statements) {
    const { comment } = statement;
    if (comment === undefined || !statement.active || statement.noError) continue;
    const cut = "value" in statement ? cutValue(statement, comment) : undefined;
    const mistake = cut ?? swallowedLine(statement);
    if (mistake) found.push(mistake);
  }
  return found;
}

function cutValue(statement: Valued, comment: string): Diagnostic | undefined {
  const { rawValue, valueSpan, file } = statement;
  const hash = file.text.indexOf("#", valueSpan.end);
  const insideWord = hash === valueSpan.end && /^\S/.test(comment) && !/^\d*$/.test(rawValue);
  const leftEmpty = rawValue === "" && /^\S+\s*(?:#|$)/.test(comment);
  const isColor = HEX_COLOR.test(comment) && !/^(?:rgba?\(.*\)|0x\w+)$/.test(statement.value);
  const insideQuotes = ['"', "'"].some((mark) => isOdd(rawValue, mark) && isOdd(comment, mark));
  if (!(insideWord || leftEmpty || isColor || insideQuotes)) return undefined;

  const color = rawValue === "" ? HEX_COLOR.exec(comment)?.[0] : undefined;
  const spelled =
    color && `, or write the colour as ${color.length === 8 ? "rgba" : "rgb"}(${color})`;
  const problem = {
    code: "value-cut-by-hash",
    message: `"#" starts a comment, so the value is ${rawValue ? `only ${quote(rawValue)}` : "empty"}`,
    hint: `Write "##" for a plain "#"${spelled ?? ""}.`,
  };
  return warn(statement, problem, { start: hash, end: hash + 1 + comment.length });
}

function isOdd(text: string, mark: string): boolean {
  return text.split(mark).length % 2 === 0;
}

/** Lines are joined before comments are cut, so a comment can continue onto a line of code. */
function swallowedLine(statement: Statement): Diagnostic | undefined {
  if (!statement.comment?.includes("=")) return undefined;
  const { text } = statement.file;
  const hash =
    statement.kind === "comment" ? statement.span.start : text.indexOf("#", statement.span.end);
  const { next, height } = readLogicalLine(text, hash);
  if (height === 1) return undefined;
  const lines = text.slice(hash, next).split("\n", 2);
  if (!/^\$?[\w.:-]+ +=/.test(trim(lines[1] ?? ""))) return undefined;
  const end = hash + (lines[0] ?? "").trimEnd().length;
  const problem = {
    code: "comment-continues",
    message: "this comment ends with a backslash, so the next line is part of it",
    hint: "Remove the backslash.",
  };
  return warn(statement, problem, { start: end - 1, end });
}
