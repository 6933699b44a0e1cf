import type { KeyPath } from "./table.ts";

export interface KeySpan {
  offset: number;
  length: number;
}

// Comments, the four kinds of string, bare words, and single characters.
const TOKEN =
  /#.*|"""(?:\\[\s\S]|[^\\])*?"{3,5}|'''[\s\S]*?'{3,5}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|[\w-]+|\n|\S/g;

export const pathId = (path: KeyPath) => JSON.stringify(path.map(String));

function keyName(token: string): string {
  if (token.startsWith("'")) return token.slice(1, -1);
  if (!token.startsWith('"')) return token;
  try {
    return String(JSON.parse(token));
  } catch {
    return token.slice(1, -1); // An escape that only TOML has; the key's table is then reported.
  }
}

/**
 * Where each key and list item of a valid TOML or JSON text first stands. The parsers that we use
 * keep no positions, and this runs only when there is something to report.
 */
export function findKeyOffsets(text: string): Map<string, KeySpan> {
  const tokens = [...text.matchAll(TOKEN)].filter(([token]) => !token.startsWith("#"));
  const spans = new Map<string, KeySpan>();
  const lastOfTableList = new Map<string, number>();
  let at = 0;
  const peek = () => tokens[at]?.[0];
  const skipLineEnds = () => {
    while (peek() === "\n") at++;
  };

  function mark(path: KeyPath, token = tokens[at]) {
    if (!token || spans.has(pathId(path))) return;
    spans.set(pathId(path), { offset: token.index, length: token[0].length });
  }

  function readKey(parent: KeyPath): PropertyKey[] {
    const path = [...parent];
    for (;;) {
      path.push(keyName(peek() ?? ""));
      mark(path);
      at++;
      if (peek() !== ".") return path;
      at++;
      const index = lastOfTableList.get(pathId(path));
      if (index !== undefined) path.push(index);
    }
  }

  function readPair(parent: KeyPath) {
    const path = readKey(parent);
    skipLineEnds();
    at++; // "=" or ":"
    readValue(path);
  }

  function readValue(path: KeyPath) {
    skipLineEnds();
    const close = peek() === "[" ? "]" : peek() === "{" ? "}" : undefined;
    at++;
    if (!close) {
      while (!/^[,\]}\n]$/.test(peek() ?? "\n")) at++;
      return;
    }
    for (let index = 0; ; index++) {
      while (peek() === "\n" || peek() === ",") at++;
      if ((peek() ?? close) === close) break;
      if (close === "}") readPair(path);
      else {
        mark([...path, index]);
        readValue([...path, index]);
      }
    }
    at++;
  }

  function readHeader(): KeyPath {
    const isList = tokens[at + 1]?.[0] === "[";
    at += isList ? 2 : 1;
    const path = readKey([]);
    if (isList) {
      const index = (lastOfTableList.get(pathId(path)) ?? -1) + 1;
      lastOfTableList.set(pathId(path), index);
      path.push(index);
      mark(path, tokens[at - 1]);
    }
    at += isList ? 2 : 1;
    return path;
  }

  let table: KeyPath = [];
  for (skipLineEnds(); at < tokens.length; skipLineEnds()) {
    if (peek() === "{") readValue([]);
    else if (peek() === "[") table = readHeader();
    else readPair(table);
  }
  return spans;
}
