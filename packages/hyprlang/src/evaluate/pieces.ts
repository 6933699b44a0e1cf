import type { Span } from "../syntax/source-file.ts";
import { shortestDecimal } from "../values/float32.ts";
import { calculate, ExpansionError, findExpression } from "./arithmetic.ts";
import { expand, resolveEscapes } from "./expand.ts";
import { LimitError } from "./limits.ts";
import type { EnvironmentPiece, Operand, Piece, VariablePiece } from "./statements.ts";
import type { Binding, Scope } from "./variables.ts";

/** A value, before and after expansion. */
export interface Expansion {
  source: string;
  value: string;
  scope: Scope;
  /** False for a variable's definition, whose escapes wait until it is used. */
  resolvesEscapes: boolean;
  /** Where a stretch of `source` is in the file. */
  locate(start: number, end: number): Span;
}

/** A piece, and the stretch of the unexpanded text that it stands for. */
export interface Segment {
  piece: Piece;
  start: number;
  end: number;
}

/**
 * Cuts a value into pieces that expand on their own. Where they do not, as when one variable
 * completes the name of another, the whole value is one literal.
 */
export function segmentValue(expansion: Expansion): Segment[] {
  const { source, value, locate } = expansion;
  try {
    const segments = cut(expansion);
    if (segments.map(({ piece }) => piece.text).join("") === value) return segments;
  } catch (error) {
    if (!(error instanceof ExpansionError || error instanceof LimitError)) throw error;
  }
  const piece: Piece = { kind: "literal", text: value, span: locate(0, source.length) };
  return [{ piece, start: 0, end: source.length }];
}

function cut(expansion: Expansion): Segment[] {
  const { source, scope, locate } = expansion;
  const finish = (text: string) => (expansion.resolvesEscapes ? resolveEscapes(text) : text);
  const segments: Segment[] = [];
  let done = 0;
  const add = (start: number, end: number, piece?: Piece) => {
    if (start > done) {
      const text = finish(source.slice(done, start));
      segments.push({
        piece: { kind: "literal", text, span: locate(done, start) },
        start: done,
        end: start,
      });
    }
    if (piece) segments.push({ piece, start, end });
    done = end;
  };

  let expression = findExpression(source, 0);
  for (let index = 0; index < source.length; index = Math.max(index + 1, done)) {
    if (expression && index >= expression.start) {
      add(
        expression.start,
        expression.end,
        arithmeticPiece(expansion, expression.start, expression.end),
      );
      expression = findExpression(source, done);
    } else if (source[index] === "$") {
      const binding = scope.longestAt(source, index + 1);
      if (!binding) continue;
      const end = index + 1 + binding.name.length;
      add(index, end, usePiece(binding, finish(expand(binding.value, scope)), locate(index, end)));
    }
  }
  add(source.length, source.length);
  return segments;
}

function usePiece(
  { name, definition }: Binding,
  text: string,
  span: Span,
): VariablePiece | EnvironmentPiece {
  return definition
    ? { kind: "variable", text, span, name, definition }
    : { kind: "environment", text, span, name };
}

function arithmeticPiece({ source, scope, locate }: Expansion, start: number, end: number): Piece {
  const inner = source.slice(start + 2, end - 2);
  const { operator, left, right, result } = calculate(expand(inner, scope), scope);
  const words = [...inner.matchAll(/[^ \t-\r]+/g)];
  const operand = (number: number, word: RegExpExecArray | undefined): Operand => {
    const value = shortestDecimal(number);
    const binding = word && words[1]?.[0] === operator && scope.get(word[0].replace(/^\$/, ""));
    if (!binding) return { value };
    const from = start + 2 + word.index;
    return {
      value,
      variable: usePiece(binding, binding.value, locate(from, from + word[0].length)),
    };
  };
  return {
    kind: "arithmetic",
    text: result,
    span: locate(start, end),
    operator,
    left: operand(left, words[0]),
    right: operand(right, words[2]),
  };
}

/** The place in the unexpanded text of a place in the value. `edge` says which way to round. */
export function indexInSource(
  { source, resolvesEscapes }: Expansion,
  segments: readonly Segment[],
  index: number,
  edge: "start" | "end",
): number {
  let rest = index;
  for (const { piece, start, end } of segments) {
    if (rest > piece.text.length || (rest === piece.text.length && edge === "start")) {
      rest -= piece.text.length;
      continue;
    }
    if (piece.kind !== "literal") return edge === "start" || rest === 0 ? start : end;
    let at = start;
    for (; rest > 0 && at < end; rest--) {
      at += resolvesEscapes && /^\\[\\{}]/.test(source.slice(at, at + 2)) ? 2 : 1;
    }
    return Math.min(at, end);
  }
  return source.length;
}
