import { parse, TomlError } from "smol-toml";
import { type Diagnostic, type Place, placeAt } from "../diagnostic.ts";
import { STRAY_BYTE } from "../encoding.ts";
import { findKeyOffsets, type KeySpan, pathId } from "./key-offsets.ts";
import { formatKeyPath, isTable, type KeyPath, type Table } from "./table.ts";

export interface ConfigDocument {
  file: string;
  /** Empty when `diagnostics` holds a syntax error. */
  value: Table;
  diagnostics: Diagnostic[];
  /** The place of a key, or else of the nearest table around it. */
  locate(path: KeyPath): Place;
}

const MAX_DEPTH = 64;
const MAX_SYNTAX_ERRORS = 20;

/** What a parser lets through and we do not: deep nesting, and text that is not UTF-8. */
function* faultyValues(value: unknown, path: KeyPath): Generator<[KeyPath, Diagnostic]> {
  if (typeof value === "string" && STRAY_BYTE.test(value)) {
    const message = `${formatKeyPath(path)} holds a byte that is not UTF-8`;
    yield [path, { severity: "error", code: "encoding", message, hint: "Save the file as UTF-8." }];
  } else if (path.length > MAX_DEPTH) {
    const message = `values are nested deeper than the limit of ${MAX_DEPTH} levels`;
    yield [[], { severity: "error", code: "too-deep", message }];
  } else if (Array.isArray(value)) {
    for (const [index, item] of value.entries()) yield* faultyValues(item, [...path, index]);
  } else if (isTable(value)) {
    for (const [key, item] of Object.entries(value)) yield* faultyValues(item, [...path, key]);
  }
}

function parsedDocument(file: string, text: string, value: Table): ConfigDocument {
  let spans: Map<string, KeySpan> | undefined;
  function locate(path: KeyPath): Place {
    for (let depth = path.length; depth > 0; depth--) {
      spans ??= findKeyOffsets(text);
      const span = spans.get(pathId(path.slice(0, depth)));
      if (span) return { file, ...placeAt(text, span.offset, span.length) };
    }
    return { file };
  }
  const faults = [...faultyValues(value, [])];
  const tooDeep = faults.find(([, fault]) => fault.code === "too-deep");
  if (tooDeep) return brokenDocument(file, [tooDeep[1]]);
  const diagnostics = faults.map(([path, fault]) => ({ ...fault, ...locate(path) }));
  return { file, value, diagnostics, locate };
}

function brokenDocument(file: string, errors: Diagnostic[]): ConfigDocument {
  const diagnostics = errors.map((error) => ({ ...error, file }));
  return { file, value: {}, diagnostics, locate: () => ({ file }) };
}

function syntaxHint(cause: string, sourceLine: string): string {
  if (/redefine/.test(cause)) return "Remove or rename one of the two.";
  if (/[“”‘’]/.test(sourceLine)) return 'Use straight quotes: "like this".';
  if (/[^\S \t]|\u200b/.test(sourceLine)) return "Retype its spaces: one is not a plain space.";
  if (/escape/.test(cause)) return "Double each backslash, or use 'single quotes'.";
  if (/=\s*(True|False|TRUE|FALSE)\b/.test(sourceLine)) return "Write true or false in lower case.";
  if (/invalid value/.test(cause)) return 'Text needs quotes: key = "value".';
  return "Look for a missing quote, comma or bracket here or on the line above.";
}

/** Reports each syntax error, by leaving out the line of one and parsing again. */
export function parseToml(written: string, file: string): ConfigDocument {
  // So that a multi-line string is the same however the file's lines end.
  const text = written.replace(/\r\n?/g, "\n");
  const errors: Diagnostic[] = [];
  let lines: string[] | undefined;
  while (errors.length < MAX_SYNTAX_ERRORS) {
    try {
      const value = parse(lines?.join("\n") ?? text, { maxDepth: MAX_DEPTH });
      if (errors.length === 0) return parsedDocument(file, text, value);
      break;
    } catch (error) {
      if (!(error instanceof TomlError)) throw error;
      lines ??= text.split("\n");
      const { line, column } = error;
      const sourceLine = lines[line - 1] ?? "";
      const cause = error.message.replace(/^Invalid TOML document: |\n[\s\S]*/g, "");
      const message = /nested/.test(cause) ? `${cause} The limit is ${MAX_DEPTH} levels.` : cause;
      const hint = syntaxHint(cause, sourceLine);
      errors.push({ severity: "error", code: "syntax", message, hint, line, column, sourceLine });
      // Without a line that opens something, what follows would give errors that are not there.
      if (!/^[^[{]*=[^[{]*$/.test(sourceLine) || /"""|'''/.test(sourceLine)) break;
      lines[line - 1] = "";
    }
  }
  return brokenDocument(file, errors);
}

/** V8 gives no position for some errors; the shortest failing prefix then finds it. */
function jsonErrorOffset(text: string): number {
  const failsWithin = (length: number) => {
    try {
      JSON.parse(text.slice(0, length));
      return false;
    } catch (error) {
      const position = /position (\d+)/.exec(String(error))?.[1];
      return position ? Number(position) < length : !/end of JSON/.test(String(error));
    }
  };
  let [good, bad] = [0, text.length + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (failsWithin(middle)) bad = middle;
    else good = middle;
  }
  return good;
}

export function parseJson(text: string, file: string): ConfigDocument {
  const fail = (message: string, hint: string, offset: number) =>
    brokenDocument(file, [
      { severity: "error", code: "syntax", message, hint, ...placeAt(text, offset) },
    ]);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const cause = String(error).replace(/^SyntaxError: |( in JSON)? at position.*|, [."].*/gs, "");
    const hint = "JSON needs double quotes, and allows no comments and no comma after a last item.";
    return fail(cause, hint, jsonErrorOffset(text));
  }
  if (isTable(value)) return parsedDocument(file, text, value);
  return fail("the top level must be an object", 'Write { "section": { ... } }.', 0);
}
