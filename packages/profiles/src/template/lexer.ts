import { TemplateError } from "./error.ts";

export interface Token {
  kind: "word" | "field" | "variable" | "string" | "character" | "number" | "symbol";
  text: string;
  offset: number;
  /** Whether white space comes before it: `$a.b` is one operand, `$a .b` two. */
  spaced: boolean;
}

/** What stands between one `{{` and its `}}`. */
export interface Action {
  tokens: Token[];
  offset: number;
}

const NAME = String.raw`[\p{L}\p{Nd}_]`;
const PATTERNS = Object.entries({
  number: String.raw`(?:[-+]\.?|\.)?\d(?:[eE][-+]|[\w.])*`,
  field: String.raw`\.${NAME}+`,
  variable: String.raw`\$${NAME}*`,
  word: `${NAME}+`,
  symbol: ":=|[=|(),.]",
}).map(([kind, pattern]) => [kind as Token["kind"], new RegExp(pattern, "uy")] as const);

const isSpace = (char: string | undefined) => char !== undefined && " \t\r\n".includes(char);

function skipSpace(source: string, from: number): number {
  let at = from;
  while (isSpace(source[at])) at++;
  return at;
}

function readQuoted(source: string, offset: number): string {
  const mark = source[offset];
  for (let at = offset + 1; at < source.length; at++) {
    if (source[at] === mark) return source.slice(offset, at + 1);
    if (mark === "`") continue;
    if (source[at] === "\\") at++;
    if (source[at] === "\n") break;
  }
  throw new TemplateError("unterminated quoted string", offset, `Close it with ${mark}.`);
}

function readToken(source: string, offset: number, spaced: boolean): Token {
  const char = source.charAt(offset);
  if ("\"'`".includes(char)) {
    const kind = char === "'" ? "character" : "string";
    return { kind, text: readQuoted(source, offset), offset, spaced };
  }
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = offset;
    const text = pattern.exec(source)?.[0];
    if (text) return { kind, text, offset, spaced };
  }
  let hint: string | undefined;
  if (char === "}") hint = "An action ends with }}.";
  else if (char === "-") hint = 'For a key with a dash write index . "a-b". To trim, write " -}}".';
  else if ("“”‘’".includes(char)) hint = 'Use straight quotes: ".';
  throw new TemplateError(`unexpected ${JSON.stringify(char)} in an action`, offset, hint);
}

/** Where the text goes on if the action closes at `at`. */
function afterClose(source: string, at: number): number | undefined {
  if (source.startsWith("}}", at)) return at + 2;
  if (isSpace(source[at]) && source.startsWith("-}}", at + 1)) return skipSpace(source, at + 4);
  return undefined;
}

function skipComment(source: string, at: number): number {
  const close = source.indexOf("*/", at + 2);
  if (close < 0) throw new TemplateError("unclosed comment", at, "End it with */}}.");
  const end = afterClose(source, close + 2);
  if (end !== undefined) return end;
  throw new TemplateError("the comment ends before its }}", close, "End it with */}}.");
}

/** Splits a template into text and actions, applying trim markers and dropping comments. */
export function* scan(source: string): Generator<string | Action> {
  let at = 0;
  for (let open = source.indexOf("{{"); open >= 0; open = source.indexOf("{{", at)) {
    const trims = source[open + 2] === "-" && isSpace(source[open + 3]);
    let textEnd = open;
    while (trims && textEnd > at && isSpace(source[textEnd - 1])) textEnd--;
    if (textEnd > at) yield source.slice(at, textEnd);

    at = open + (trims ? 4 : 2);
    if (source.startsWith("/*", at)) {
      at = skipComment(source, at);
      continue;
    }
    const tokens: Token[] = [];
    let end = afterClose(source, at);
    for (; end === undefined; end = afterClose(source, at)) {
      if (at >= source.length) {
        throw new TemplateError("unclosed action", open, "An action ends with }}.");
      }
      const token = isSpace(source[at])
        ? undefined
        : readToken(source, at, isSpace(source[at - 1]));
      if (token) tokens.push(token);
      at += token?.text.length ?? 1;
    }
    at = end;
    yield { tokens, offset: open };
  }
  if (at < source.length) yield source.slice(at);
}
