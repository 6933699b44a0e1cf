import { ValueError } from "./error.ts";
import { fixed, general, scientific } from "./floats.ts";
import { checkValueSize } from "./limits.ts";
import { GoMap, GoStruct, isList, isNil, typeName, type Value } from "./values.ts";

/** One `%` directive of Go's fmt package. */
interface Directive {
  verb: string;
  flags: string;
  width?: number;
  precision?: number;
}

const PLAIN: Directive = { verb: "v", flags: "" };
const MAX_WIDTH = 10_000;
const RADIXES: Record<string, number> = { v: 10, d: 10, b: 2, o: 8, O: 8, x: 16, X: 16 };
const PREFIXES: Record<string, string> = { b: "0b", o: "0", x: "0x", X: "0X" };
const ESCAPES: Record<string, string> = {
  "\x07": "a",
  "\b": "b",
  "\f": "f",
  "\n": "n",
  "\r": "r",
  "\t": "t",
  "\v": "v",
  "\\": "\\",
};

export const hex = (code: number, width: number) => code.toString(16).padStart(width, "0");
export const isPrintable = (char: string) => /[\p{L}\p{M}\p{N}\p{P}\p{S} ]/u.test(char);

function quote(text: string, mark: string, asciiOnly: boolean): string {
  const escaped = [...text].map((char) => {
    const code = char.codePointAt(0) ?? 0;
    if (char === mark || char in ESCAPES) return `\\${ESCAPES[char] ?? char}`;
    if (isPrintable(char) && !(asciiOnly && code > 0x7f)) return char;
    if (code < 0x80) return `\\x${hex(code, 2)}`;
    return code < 0x10000 ? `\\u${hex(code, 4)}` : `\\U${hex(code, 8)}`;
  });
  return mark + escaped.join("") + mark;
}

function pad(text: string, { flags, width = 0 }: Directive, sign = ""): string {
  const room = width === 0 ? 0 : Math.max(width - sign.length - [...text].length, 0);
  if (flags.includes("-")) return sign + text + " ".repeat(room);
  return flags.includes("0") ? sign + "0".repeat(room) + text : " ".repeat(room) + sign + text;
}

function signOf(negative: boolean, { flags, verb }: Directive): string {
  if (negative) return "-";
  if (flags.includes("+") && verb !== "v") return "+";
  return flags.includes(" ") ? " " : "";
}

function formatInt(value: bigint, directive: Directive): string | undefined {
  const { verb, flags, precision } = directive;
  if (verb === "c" || verb === "q") {
    const char = value >= 0 && value <= 0x10ffff ? String.fromCodePoint(Number(value)) : "\ufffd";
    return pad(verb === "c" ? char : quote(char, "'", flags.includes("+")), directive);
  }
  if (verb === "U") return pad(`U+${hex(Number(value), 4).toUpperCase()}`, directive);
  if (!(verb in RADIXES)) return undefined;
  const sign = signOf(value < 0, directive);
  const zeroFilled = flags.includes("0") && !flags.includes("-");
  const least = precision ?? (zeroFilled ? (directive.width ?? 0) - sign.length : 0);
  const digits = (value < 0 ? -value : value).toString(RADIXES[verb]).padStart(least, "0");
  const prefix = verb === "O" ? "0o" : flags.includes("#") ? (PREFIXES[verb] ?? "") : "";
  const text = precision === 0 && value === 0n ? "" : prefix + digits;
  const spaced = { ...directive, flags: flags.replaceAll("0", "") };
  return pad(verb === "X" ? text.toUpperCase() : text, spaced, sign);
}

function formatFloat(value: number, directive: Directive): string | undefined {
  const { verb, precision } = directive;
  if (!"vfFeEgG".includes(verb)) return undefined;
  const magnitude = Math.abs(value);
  let text: string;
  if (verb === "f" || verb === "F") text = fixed(magnitude, precision ?? 6);
  else if (verb === "e" || verb === "E") text = scientific(magnitude, precision ?? 6);
  else text = general(magnitude, precision);
  const sign = signOf(value < 0 || Object.is(value, -0), directive);
  return pad("EG".includes(verb) ? text.toUpperCase() : text, directive, sign);
}

function formatString(value: string, directive: Directive): string | undefined {
  const { verb, flags, precision } = directive;
  if (verb === "x" || verb === "X") {
    const digits = Buffer.from(value).subarray(0, precision).toString("hex");
    return pad(verb === "X" ? digits.toUpperCase() : digits, directive);
  }
  const text = precision === undefined ? value : [...value].slice(0, precision).join("");
  if (verb === "q" || (verb === "v" && flags.includes("#"))) {
    return pad(quote(text, '"', verb === "q" && flags.includes("+")), directive);
  }
  return verb === "s" || verb === "v" ? pad(text, directive) : undefined;
}

const ownVerb = (value: Value) => ({ int: "d", float64: "g", string: "s" })[typeName(value)] ?? "t";

function format(value: Value, directive: Directive): string {
  const { verb } = directive;
  const each = (items: Iterable<Value>) => [...items].map((item) => format(item, directive));
  if (verb === "T") return pad(typeName(value), directive);
  if (isNil(value)) return verb === "v" ? pad("<nil>", directive) : `%!${verb}(<nil>)`;
  if (isList(value)) return `[${each(value).join(" ")}]`;
  if (value instanceof GoStruct) return `{${each(value.fields.values()).join(" ")}}`;
  if (value instanceof GoMap) {
    const pairs = value.sorted().map((pair) => each(pair).join(":"));
    return `map[${pairs.join(" ")}]`;
  }
  let text: string | undefined;
  if (typeof value === "string") text = formatString(value, directive);
  else if (typeof value === "bigint") text = formatInt(value, directive);
  else if (typeof value === "number") text = formatFloat(value, directive);
  else if (verb === "t" || verb === "v") text = pad(String(value), directive);
  return (
    text ?? `%!${verb}(${typeName(value)}=${format(value, { ...directive, verb: ownVerb(value) })})`
  );
}

/** `%v`. */
export const show = (value: Value) => format(value, PLAIN);

/** fmt.Sprint: a space goes between two operands when neither is a string. */
export function sprint(values: readonly Value[]): string {
  let text = "";
  for (const [i, value] of values.entries()) {
    const spaced = i > 0 && typeof value !== "string" && typeof values[i - 1] !== "string";
    text += (spaced ? " " : "") + show(value);
    checkValueSize(text.length);
  }
  return text;
}

const DIRECTIVE =
  /%([-+# 0]*)(?:(?:\[(\d+)\])?(\*)|(\d+))?(?:(\.)(?:(?:\[(\d+)\])?(\*)|(\d*)))?(?:\[(\d+)\])?(.?)/gsu;

/** fmt.Sprintf, which prints a misuse into its result rather than failing. */
export function sprintf(pattern: string, values: readonly Value[]): string {
  let next = 0;
  let reordered = false;
  let size = 0;
  const seek = (index: string | undefined) => {
    if (index === undefined) return;
    next = Number(index) - 1;
    reordered = true;
  };
  const amount = (index?: string, star?: string, digits?: string) => {
    seek(index);
    const value = star ? values[next++] : BigInt(digits || 0);
    if (typeof value !== "bigint") throw new ValueError("* in a format needs a whole number");
    if (value > MAX_WIDTH || value < -MAX_WIDTH) {
      throw new ValueError(`a width or precision is beyond the limit of ${MAX_WIDTH}`);
    }
    return Number(value);
  };

  const text = pattern.replace(DIRECTIVE, (_, ...groups: (string | undefined)[]) => {
    const [flags = "", wIndex, wStar, wDigits, dot, pIndex, pStar, pDigits, index, verb] = groups;
    const width = amount(wIndex, wStar, wDigits);
    const precision = dot ? Math.max(amount(pIndex, pStar, pDigits), 0) : undefined;
    if (!verb) return "%!(NOVERB)";
    if (verb === "%") return "%";
    const resume = next;
    seek(index);
    if (next < 0 || next >= values.length) {
      next = resume;
      return `%!${verb}(${index === undefined ? "MISSING" : "BADINDEX"})`;
    }
    const aligned = width < 0 ? `${flags}-` : flags;
    const part = format(values[next++], {
      verb,
      flags: aligned,
      width: Math.abs(width),
      precision,
    });
    size += part.length;
    checkValueSize(size);
    return part;
  });
  if (reordered || next >= values.length) return text;
  const typed = (value: Value) => (isNil(value) ? "<nil>" : `${typeName(value)}=${show(value)}`);
  return `${text}%!(EXTRA ${values.slice(next).map(typed).join(", ")})`;
}
