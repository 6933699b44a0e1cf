import { ValueError } from "./error.ts";
import { hex, isPrintable, show, sprint, sprintf } from "./format.ts";
import {
  compareStrings,
  GoMap,
  GoStruct,
  isList,
  isNil,
  isTrue,
  typeName,
  type Value,
} from "./values.ts";

export interface TemplateFunction {
  /** The fewest and the most arguments. */
  arity: readonly [number, number];
  call(args: readonly Value[]): Value;
  /** For `and` and `or`: the arguments after one with this truth are not evaluated. */
  stopsAt?: boolean;
}

function incompatible(a: Value, b: Value): ValueError {
  const quoted = typeof a === "string" || typeof b === "string";
  return new ValueError(
    `incompatible types for comparison: ${typeName(a)} and ${typeName(b)}`,
    quoted ? 'Static values are always strings: compare them with "1", not 1.' : undefined,
  );
}

function equal(a: Value, b: Value): boolean {
  if (isNil(a) || isNil(b)) return isNil(a) && isNil(b);
  if (typeof a !== typeof b) throw incompatible(a, b);
  if (typeof a === "object" && !(a instanceof GoStruct && b instanceof GoStruct)) {
    throw new ValueError("lists and maps cannot be compared");
  }
  return a === b;
}

function order(a: Value, b: Value): number {
  if (typeof a === "string" && typeof b === "string") return compareStrings(a, b);
  if (typeof a === "bigint" && typeof b === "bigint") return Number(a - b);
  if (typeof a === "number" && typeof b === "number") return a - b;
  throw incompatible(a, b);
}

function position(index: Value, last: number): number {
  if (typeof index !== "bigint") throw new ValueError(`cannot index with a ${typeName(index)}`);
  if (index < 0 || index > last) throw new ValueError(`index out of range: ${index}`);
  return Number(index);
}

function item(container: Value, key: Value): Value {
  if (isList(container)) return container[position(key, container.length - 1)];
  if (typeof container === "string") {
    const bytes = Buffer.from(container);
    return BigInt(bytes.readUInt8(position(key, bytes.length - 1)));
  }
  if (!(container instanceof GoMap)) throw new ValueError(`cannot index a ${typeName(container)}`);
  if (typeof key !== "string") throw new ValueError(`a key is a string, not a ${typeName(key)}`);
  return container.entries.has(key) ? container.entries.get(key) : container.zero;
}

function slice([whole, ...bounds]: readonly Value[]): Value {
  if (typeof whole !== "string" && !isList(whole)) {
    throw new ValueError(`cannot slice a ${typeName(whole)}`);
  }
  const size = length(whole);
  const [from = 0, to = size] = bounds.map((bound) => position(bound, size));
  if (from > to) throw new ValueError(`invalid slice index: ${from} > ${to}`);
  return isList(whole) ? whole.slice(from, to) : Buffer.from(whole).toString("utf8", from, to);
}

function length(value: Value): number {
  if (typeof value === "string") return Buffer.byteLength(value);
  if (isList(value)) return value.length;
  if (value instanceof GoMap) return value.entries.size;
  throw new ValueError(`a ${typeName(value)} has no length`);
}

function printf([pattern, ...values]: readonly Value[]): string {
  if (typeof pattern === "string") return sprintf(pattern, values);
  throw new ValueError(`the format is a ${typeName(pattern)}, not a string`);
}

const HTML: Record<string, string> = {
  "\0": "\ufffd",
  '"': "&#34;",
  "'": "&#39;",
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
};

function escapeJs(char: string): string {
  if (`\\'"`.includes(char)) return `\\${char}`;
  if (char === "\x7f" || (isPrintable(char) && !"<>&=".includes(char))) return char;
  return `\\u${hex(char.codePointAt(0) ?? 0, 4).toUpperCase()}`;
}

function escapeUrl(char: string): string {
  if (/[\w.~-]/.test(char)) return char;
  if (char === " ") return "+";
  return Buffer.from(char).toString("hex").toUpperCase().replace(/../g, "%$&");
}

const ANY = Number.POSITIVE_INFINITY;

const escaper = (escapeChar: (char: string) => string): TemplateFunction => ({
  arity: [0, ANY],
  call: (args) => {
    const text = sprint(args.map((arg) => (arg === undefined ? "<no value>" : arg)));
    return [...text].map(escapeChar).join("");
  },
});

const ordering = (holds: (order: number) => boolean): TemplateFunction => ({
  arity: [2, 2],
  call: ([a, b]) => holds(order(a, b)),
});

const println = (args: readonly Value[]) =>
  `${sprint(args.flatMap((arg, i) => (i > 0 ? [" ", show(arg)] : [show(arg)])))}\n`;

export const builtins: Readonly<Record<string, TemplateFunction>> = {
  and: { arity: [1, ANY], stopsAt: false, call: (args) => args.at(-1) },
  or: { arity: [1, ANY], stopsAt: true, call: (args) => args.at(-1) },
  not: { arity: [1, 1], call: ([value]) => !isTrue(value) },
  eq: { arity: [2, ANY], call: ([a, ...others]) => others.some((b) => equal(a, b)) },
  ne: { arity: [2, 2], call: ([a, b]) => !equal(a, b) },
  lt: ordering((order) => order < 0),
  le: ordering((order) => order <= 0),
  gt: ordering((order) => order > 0),
  ge: ordering((order) => order >= 0),
  len: { arity: [1, 1], call: ([value]) => BigInt(length(value)) },
  index: { arity: [1, ANY], call: ([container, ...keys]) => keys.reduce(item, container) },
  slice: { arity: [1, 4], call: slice },
  print: { arity: [0, ANY], call: sprint },
  println: { arity: [0, ANY], call: println },
  printf: { arity: [1, ANY], call: printf },
  html: escaper((char) => HTML[char] ?? char),
  js: escaper(escapeJs),
  urlquery: escaper(escapeUrl),
  call: {
    arity: [1, ANY],
    call: ([value]) => {
      throw new ValueError(`a ${typeName(value)} is not a function`);
    },
  },
};
