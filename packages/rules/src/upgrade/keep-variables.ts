import {
  applyEdits,
  type Edit,
  escapeValue,
  type Piece,
  type Valued,
  type VariableStatement,
} from "@hyprgraft/hyprlang";

/** Turns an old value into a new one, both as a keyword's handler gets them. */
export type Convert = (value: string) => string | undefined;

export interface Rewrite {
  /** What to write in the file. */
  readonly text: string;
  /** The variables and sums that could not be kept, and are spelled out in `text`. */
  readonly spelledOut: readonly Use[];
}

/** All places where one variable, or one `{{ }}`, stands in a value. */
interface Use {
  readonly written: string;
  readonly piece: Piece;
  readonly starts: number[];
}

export interface RewriteRequest {
  readonly statement: Valued;
  /** The part of the statement's value to rewrite. By default, all of it. */
  readonly range?: readonly [number, number];
  /** What that part must expand to. */
  readonly result: string;
  readonly convert: Convert;
  /** The values that variables will have, where their definitions are rewritten too. */
  readonly redefined?: ReadonlyMap<VariableStatement, string>;
}

export function usesIn(
  statement: Valued,
  [from, to] = [0, statement.value.length] as readonly [number, number],
): Use[] {
  if (!/\$|\{\{/.test(statement.rawValue)) return [];
  const uses = new Map<string, Use>();
  let start = 0;
  for (const piece of statement.pieces) {
    const end = start + piece.text.length;
    if (piece.kind !== "literal" && end > start && start < to && end > from) {
      const written = statement.file.text.slice(piece.span.start, piece.span.end);
      const use = uses.get(written) ?? { written, piece, starts: [] };
      use.starts.push(start - from);
      uses.set(written, use);
    }
    start = end;
  }
  return [...uses.values()];
}

function occurrences(text: string, part: string): number[] {
  const found: number[] = [];
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + part.length))
    found.push(at);
  return found;
}

const NUMBER_MARK = { whole: "7919", share: "79.19" };
const WORD_MARK = "zqmarkqz";

/** Converts the value with a mark in the variable's place, to see where the mark comes out. */
function traceByMark(old: string, { written, piece, starts }: Use, request: RewriteRequest) {
  const isNumber = /^\d+(?:\.\d+)?$/.test(piece.text);
  const mark = isNumber ? NUMBER_MARK.whole : WORD_MARK;
  const marked = request.convert(
    applyEdits(
      old,
      starts.map((start) => ({ start, end: start + piece.text.length, text: mark })),
    ),
  );
  const edits: Edit[] = [];
  let restored = "";
  for (const part of marked?.split(/(7919|79\.19|zqmarkqz)/) ?? []) {
    const isShare = isNumber && part === NUMBER_MARK.share;
    const start = restored.length;
    if (isShare) restored += Number((Number(piece.text) / 100).toPrecision(12));
    else restored += part === mark ? piece.text : part;
    if (isShare || part === mark) {
      edits.push({ start, end: restored.length, text: isShare ? `${written}/100` : written });
    }
  }
  return restored === request.result && edits.length > 0 ? edits : undefined;
}

/** For a variable that holds whole fields, which a mark cannot stand in for. */
function traceByText(old: string, { written, piece, starts }: Use, request: RewriteRequest) {
  const redefined = piece.kind === "variable" && request.redefined?.get(piece.definition);
  const text = redefined || piece.text;
  const found = occurrences(request.result, text);
  if (found.length !== starts.length) return undefined;
  if (!redefined && occurrences(old, text).length !== starts.length) return undefined;
  return found.map((start) => ({ start, end: start + text.length, text: written }));
}

const MOST_USES = 64;

/** Writes a converted value for the file, with the old value's variables back in their places. */
export function keepVariables(request: RewriteRequest): Rewrite {
  const { statement, range, result, redefined } = request;
  const old = range ? statement.value.slice(...range) : statement.value;
  const kept: Edit[] = [];
  const spelledOut: Use[] = [];
  for (const [index, use] of usesIn(statement, range).entries()) {
    const isRedefined = use.piece.kind === "variable" && redefined?.has(use.piece.definition);
    const edits =
      index < MOST_USES &&
      ((!isRedefined && traceByMark(old, use, request)) || traceByText(old, use, request));
    const overlaps = (a: Edit) => kept.some((b) => a.start < b.end && b.start < a.end);
    if (edits && edits.length <= MOST_USES && !edits.some(overlaps)) kept.push(...edits);
    else spelledOut.push(use);
  }

  let text = "";
  let done = 0;
  for (const edit of kept.sort((a, b) => a.start - b.start)) {
    const before = result.slice(done, edit.start);
    // The space that `escapeValue` puts after a last backslash is only for the end of a line.
    text += escapeValue(`${before}.`).slice(0, -1) + edit.text;
    done = edit.end;
  }
  return { text: text + escapeValue(result.slice(done)), spelledOut };
}
