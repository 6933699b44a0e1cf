/** Lua source that is written out as it is. Never build one from outside text. */
export class RawLua {
  constructor(readonly code: string) {}
}

/** A call, kept as a tree so that its arguments can be laid out or replaced. */
export class LuaCall {
  constructor(
    readonly callee: string,
    readonly args: readonly LuaValue[],
  ) {}
}

/** A function of no parameters. A string in its body is a line of source. */
export class LuaFunction {
  constructor(readonly body: readonly LuaStatement[]) {}
}

/** A line of source, a call, or pieces of source and values that are joined into one line. */
export type LuaStatement = string | LuaCall | readonly (string | LuaCall | RawLua)[];

export type LuaScalar = string | number | boolean;

/** `null` is `nil`. A field that is `undefined` is left out of its table. */
export type LuaValue =
  LuaScalar | null | undefined | RawLua | LuaCall | LuaFunction | readonly LuaValue[] | LuaTable;

export interface LuaTable {
  readonly [key: string]: LuaValue;
}

export interface LuaLayout {
  /** A table that would pass this column gets a line for each field. Default: one line. */
  width?: number;
  /** One level of indentation. Default: four spaces. */
  indent?: string;
  /** How many levels deep the value starts. */
  depth?: number;
  /** How much of the first line is taken already, indentation aside. */
  column?: number;
}

export const rawLua = (code: string) => new RawLua(code);

export const luaFunction = (...body: LuaStatement[]) => new LuaFunction(body);

/** Arguments that are `undefined` at the end are left out. */
export function luaCall(callee: string, ...args: LuaValue[]) {
  return new LuaCall(callee, args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1));
}

const KEYWORD =
  /^(?:and|break|do|else|elseif|end|false|for|function|goto|if|in|local|nil|not|or|repeat|return|then|true|until|while)$/;

/** Whether this can name a variable, or a field without brackets. */
export function isLuaName(text: string) {
  return /^[A-Za-z_]\w*$/.test(text) && !KEYWORD.test(text);
}

const ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  "\\": "\\\\",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
};

/** A string literal that holds exactly this text, on one line. */
export function luaString(text: string) {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what must be escaped
  return `"${text.replace(/["\\\x00-\x1f\x7f]/g, escapeCharacter)}"`;
}

function escapeCharacter(character: string) {
  // Always three digits, or a digit that follows would join the escape.
  return ESCAPES[character] ?? `\\${String(character.charCodeAt(0)).padStart(3, "0")}`;
}

/** Comment lines. The space after the dashes keeps `[[` from opening a block comment. */
export function luaComment(text: string) {
  return text
    .split(/\r\n|[\r\n]/)
    .map((line) => `-- ${line.replaceAll("\0", "")}`.trimEnd())
    .join("\n");
}

/** The source of a Lua expression. */
export function toLua(value: LuaValue, layout: LuaLayout = {}): string {
  if (layout.width === undefined) return inline(value);
  const { width, indent = "    ", depth = 0, column = 0 } = layout;
  return laidOut(value, { width, indent }, depth, column);
}

/** A copy with strings, numbers and booleans replaced, for instance by variables. */
export function mapLuaScalars(
  value: LuaValue,
  replace: (scalar: LuaScalar, key: string | undefined) => LuaValue,
): LuaValue {
  const visitCall = (call: LuaCall) =>
    new LuaCall(
      call.callee,
      call.args.map((arg) => visit(arg)),
    );
  const visitStatement = (statement: LuaStatement): LuaStatement => {
    if (typeof statement === "string") return statement;
    if (statement instanceof LuaCall) return visitCall(statement);
    return statement.map((piece) => (piece instanceof LuaCall ? visitCall(piece) : piece));
  };
  const visit = (node: LuaValue, key?: string): LuaValue => {
    if (node === null || node === undefined || node instanceof RawLua) return node;
    if (typeof node !== "object") return replace(node, key);
    if (node instanceof LuaCall) return visitCall(node);
    if (node instanceof LuaFunction) return new LuaFunction(node.body.map(visitStatement));
    if (isList(node)) return node.map((item) => visit(item, key));
    return Object.fromEntries(Object.entries(node).map(([name, v]) => [name, visit(v, name)]));
  };
  return visit(value);
}

const isList = (value: LuaValue): value is readonly LuaValue[] => Array.isArray(value);

function luaNumber(value: number) {
  if (Number.isFinite(value)) return String(value);
  if (Number.isNaN(value)) return "(0/0)";
  return value > 0 ? "math.huge" : "-math.huge";
}

/** Each field of a table, with the text that comes before its value. */
function fieldsOf(table: LuaTable | readonly LuaValue[]): [string, LuaValue][] {
  if (isList(table)) return table.map((item) => ["", item]);
  return Object.entries(table)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => [isLuaName(key) ? `${key} = ` : `[${luaString(key)}] = `, value]);
}

function inlineStatement(statement: LuaStatement): string {
  if (typeof statement === "string") return statement;
  if (statement instanceof LuaCall) return inline(statement);
  return statement.map((piece) => (typeof piece === "string" ? piece : inline(piece))).join("");
}

function inline(value: LuaValue): string {
  if (typeof value === "string") return luaString(value);
  if (typeof value === "number") return luaNumber(value);
  if (typeof value === "boolean") return String(value);
  if (value === null || value === undefined) return "nil";
  if (value instanceof RawLua) return value.code;
  if (value instanceof LuaCall) return `${value.callee}(${value.args.map(inline).join(", ")})`;
  if (value instanceof LuaFunction) {
    return ["function()", ...value.body.map(inlineStatement), "end"].join(" ");
  }
  const fields = fieldsOf(value).map(([prefix, field]) => prefix + inline(field));
  return fields.length > 0 ? `{ ${fields.join(", ")} }` : "{}";
}

interface Page {
  width: number;
  indent: string;
}

function holdsFunction(value: LuaValue): boolean {
  if (typeof value !== "object" || value === null || value instanceof RawLua) return false;
  if (value instanceof LuaFunction) return value.body.length > 0;
  return (value instanceof LuaCall ? value.args : Object.values(value)).some(holdsFunction);
}

function laidOut(value: LuaValue, page: Page, depth: number, column: number): string {
  const flat = inline(value);
  if (typeof value !== "object" || value === null || value instanceof RawLua) return flat;
  const margin = page.indent.repeat(depth);
  if (margin.length + column + flat.length <= page.width && !holdsFunction(value)) return flat;
  if (value instanceof LuaCall) return laidOutCall(value, page, depth, column);

  const block = (open: string, lines: string[], close: string) =>
    lines.length === 0
      ? flat
      : [open, ...lines.map((line) => margin + page.indent + line), margin + close].join("\n");
  if (value instanceof LuaFunction) {
    const lines = value.body.map((statement) =>
      statement instanceof LuaCall
        ? laidOut(statement, page, depth + 1, 0)
        : inlineStatement(statement),
    );
    return block("function()", lines, "end");
  }
  const lines = fieldsOf(value).map(
    ([prefix, field]) => `${prefix}${laidOut(field, page, depth + 1, prefix.length + 1)},`,
  );
  return block("{", lines, "}");
}

/** Arguments hug the parentheses; only the tables and functions among them break. */
function laidOutCall(call: LuaCall, page: Page, depth: number, column: number) {
  let text = `${call.callee}(`;
  for (const [index, arg] of call.args.entries()) {
    if (index > 0) text += ", ";
    const lineStart = text.lastIndexOf("\n") + 1;
    const taken =
      lineStart > 0 ? text.length - lineStart - page.indent.length * depth : column + text.length;
    text += laidOut(arg, page, depth, taken + 1);
  }
  return `${text})`;
}
