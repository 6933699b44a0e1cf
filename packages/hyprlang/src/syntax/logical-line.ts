import { skipSpace } from "./whitespace.ts";

const BACKSLASH = 92;
const HASH = 35;
const BYTE_ORDER_MARK = 0xfeff;

/** Text put together from a file, which knows where each of its characters came from. */
export interface Traced {
  text: string;
  /** Where it starts in the file, if it is one unbroken stretch; else each character's place. */
  origin: number | readonly number[];
  /** The indexes of the characters that are written twice: each `#` that was a `##`. */
  doubled?: ReadonlySet<number>;
}

/** Where the character at `index` starts in the file. */
export function startInFile({ origin }: Traced, index: number): number {
  if (typeof origin === "number") return origin + index;
  return origin[index] ?? (origin.at(-1) ?? -1) + 1;
}

/** Where the character before `index` ends in the file. */
export function endInFile(traced: Traced, index: number): number {
  if (index === 0) return startInFile(traced, 0);
  return startInFile(traced, index - 1) + (traced.doubled?.has(index - 1) ? 2 : 1);
}

interface LogicalLine extends Traced {
  /** Where the next line starts. */
  next: number;
  /** How many lines of the file it takes. */
  height: number;
  /** It ends in a backslash, and the file ends there. */
  dangling: boolean;
}

/** Reads the line at `start`, joined with those that a final backslash continues it on. */
export function readLogicalLine(file: string, start: number): LogicalLine {
  const from = start === 0 && file.charCodeAt(0) === BYTE_ORDER_MARK ? 1 : start;
  let next = nextLineStart(file, from);
  const firstEnd = contentEnd(file, from, next);
  if (!endsInBackslash(file, from, firstEnd)) {
    return { text: file.slice(from, firstEnd), origin: from, next, height: 1, dangling: false };
  }

  let last: Stretch | undefined = { start: from, end: firstEnd };
  const stretches = [last];
  let height = 1;
  let dangling = false;
  while (last && endsInBackslash(file, last.start, last.end)) {
    dangling = next === file.length;
    if (dangling) break;
    last.end--;
    dropTrailingBlanks(file, stretches);
    const lineStart = next;
    next = nextLineStart(file, lineStart);
    height++;
    const end = contentEnd(file, lineStart, next);
    if (end > lineStart) stretches.push({ start: lineStart, end });
    last = stretches.at(-1);
  }
  const joined = gather({ text: file, origin: 0 }, stretches);
  return { text: joined.text, origin: joined.text ? joined.origin : from, next, height, dangling };
}

/** Splits a line at its comment, and turns each `##` before that into `#`. */
export function splitComment(line: Traced): { code: Traced; hash: number } {
  const { text } = line;
  let hash = text.indexOf("#");
  if (hash < 0) return { code: line, hash };
  if (text.charCodeAt(hash + 1) !== HASH || hash === skipSpace(text, 0, hash)) {
    return { code: { text: text.slice(0, hash), origin: line.origin }, hash };
  }

  const stretches: Stretch[] = [];
  const doubled = new Set<number>();
  let start = 0;
  while (hash >= 0 && text.charCodeAt(hash + 1) === HASH) {
    stretches.push({ start, end: hash + 1 });
    doubled.add(hash - doubled.size);
    start = hash + 2;
    // hyprlang does not look at the character after an escape, so "###" is two literal hashes.
    hash = text.indexOf("#", hash + 3);
  }
  stretches.push({ start, end: hash < 0 ? text.length : hash });
  return { code: { ...gather(line, stretches), doubled }, hash };
}

interface Stretch {
  start: number;
  end: number;
}

function nextLineStart(file: string, start: number): number {
  return file.indexOf("\n", start) + 1 || file.length;
}

function contentEnd(file: string, start: number, next: number): number {
  let end = next;
  if (end > start && file[end - 1] === "\n") end--;
  if (end > start && file[end - 1] === "\r") end--;
  return end;
}

function endsInBackslash(file: string, start: number, end: number): boolean {
  return end > start && file.charCodeAt(end - 1) === BACKSLASH;
}

function dropTrailingBlanks(file: string, stretches: Stretch[]): void {
  for (let last = stretches.at(-1); last; last = stretches.at(-1)) {
    while (last.end > last.start && " \t".includes(file.charAt(last.end - 1))) last.end--;
    if (last.end > last.start) return;
    stretches.pop();
  }
}

function gather(source: Traced, stretches: readonly Stretch[]): Traced {
  const origin: number[] = [];
  for (const { start, end } of stretches) {
    for (let index = start; index < end; index++) origin.push(startInFile(source, index));
  }
  return {
    text: stretches.map(({ start, end }) => source.text.slice(start, end)).join(""),
    origin,
  };
}
