import { evaluateText } from "../evaluate/evaluate.ts";
import type { OpenStatement, Statement, Valued } from "../evaluate/statements.ts";
import { memoryFiles } from "../sources/file-system.ts";
import { readLogicalLine } from "../syntax/logical-line.ts";
import { applyEdits, type Edit } from "./apply-edits.ts";
import { escapeValue } from "./escape.ts";

/**
 * Sets `general:gaps_in`, `device[mouse]:enabled` or `$name`, and keeps every other character.
 * It changes the line that wins; failing that it adds one to the nearest block, or at the end.
 */
export function setValue(text: string, name: string, value: string): string {
  const statements = statementsOf(text);
  const written = escapeValue(value);
  const last = statements.findLast((statement) => isNamed(statement, name));
  const result = applyEdits(text, [
    last ? replacement(text, last, written) : addition(text, statements, name, written),
  ]);
  if (statementsOf(result).some((statement) => isNamed(statement, name))) return result;
  throw new RangeError(`cannot set "${name}": it is no valid name, or the text ends unfinished`);
}

/** Removes every active line that sets `name`, with its comment. */
export function removeValue(text: string, name: string): string {
  const edits = statementsOf(text)
    .filter((statement) => isNamed(statement, name))
    .map(({ span }) => {
      const start = lineStart(text, span.start);
      return { start, end: readLogicalLine(text, start).next, text: "" };
    });
  return applyEdits(text, edits);
}

function statementsOf(text: string): readonly Statement[] {
  return evaluateText(text, { files: memoryFiles({}) }).statements;
}

function isNamed(statement: Statement, name: string): statement is Statement & Valued {
  if (!statement.active) return false;
  if (statement.kind === "variable") return statement.key === name;
  return (
    statement.kind === "assignment" && [...statement.category, statement.key].join(":") === name
  );
}

function replacement(text: string, { valueSpan, rawValue }: Valued, written: string): Edit {
  const before = rawValue === "" && written !== "" ? " " : "";
  const after = text[valueSpan.end] === "#" && written.endsWith("#") ? " " : "";
  return { start: valueSpan.start, end: valueSpan.end, text: before + written + after };
}

function addition(
  text: string,
  statements: readonly Statement[],
  name: string,
  written: string,
): Edit {
  const newline = text.includes("\r\n") ? "\r\n" : "\n";
  const prefixOf = (open: OpenStatement) => `${[...open.category, open.name].join(":")}:`;
  const block = statements
    .filter((statement) => statement.kind === "open")
    .filter((open) => open.active && open.close && name.startsWith(prefixOf(open)))
    .sort((a, b) => prefixOf(a).length - prefixOf(b).length)
    .at(-1);
  if (!block?.close) {
    const lead = text === "" || text.endsWith("\n") ? "" : newline;
    return { start: text.length, end: text.length, text: `${lead}${name} = ${written}${newline}` };
  }
  const start = lineStart(text, block.close.span.start);
  const sibling = block.body.find((statement) => statement.kind !== "blank");
  const indent = sibling ? indentOf(text, sibling) : `${indentOf(text, block)}    `;
  return {
    start,
    end: start,
    text: `${indent}${name.slice(prefixOf(block).length)} = ${written}${newline}`,
  };
}

function lineStart(text: string, offset: number): number {
  const start = offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
  return start === 0 && text.startsWith("\ufeff") ? 1 : start;
}

function indentOf(text: string, { span }: Statement): string {
  return text.slice(lineStart(text, span.start), span.start);
}
