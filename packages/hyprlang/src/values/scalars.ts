import { trim } from "../syntax/whitespace.ts";
import { readFloat32, shortestDecimal } from "./float32.ts";
import { accept, type Parsed, quote, refuse } from "./parsed.ts";

export interface Vec2 {
  x: number;
  y: number;
}

/**
 * hyprlang's integer, which also holds its booleans and colours: `12`, `0xff`, `yes`, `rgb(ff0000)`.
 * A colour is 0xAARRGGBB. Past 2^53 the result is the nearest number that JavaScript has.
 */
export function parseInteger(text: string): Parsed<number> {
  if (text.startsWith("0x")) return parseHex(text);
  if (/^rgba?\(/.test(text) && text.endsWith(")")) return parseColorFunction(text);
  // Only the start of the word counts, so "yes, please :)" is 1.
  if (/^(?:true|on|yes)/.test(text)) return accept(1);
  if (/^(?:false|off|no)/.test(text)) return accept(0);
  if (!/^-?\d+$/.test(text)) return refuse(`${quote(text)} is not a whole number`);
  return within64Bits(text, text.startsWith("-"), text.replace("-", ""), "");
}

/** Any integer but 0 is true. */
export function parseBoolean(text: string): Parsed<boolean> {
  const integer = parseInteger(text);
  return integer.ok ? accept(integer.value !== 0) : refuse(`${quote(text)} is not true or false`);
}

/** Whatever follows the number is ignored, as in hyprlang. The precision is that of 32 bits. */
export function parseFloat32(text: string): Parsed<number> {
  const float = readFloat32(text);
  if (float === undefined) return refuse(`${quote(text)} is not a number that a float can hold`);
  return accept(shortestDecimal(float));
}

/** Two numbers with exactly one space between them. */
export function parseVec2(text: string): Parsed<Vec2> {
  const [x, y, extra] = text.split(" ", 3).map(parseFloat32);
  if (x?.ok && y?.ok && !extra) return accept({ x: x.value, y: y.value });
  return refuse(`${quote(text)} is not two numbers with one space between them`);
}

function parseHex(text: string): Parsed<number> {
  const match = /^[ \t-\r]*([+-]?)(?:0x)?([\da-f]+)$/i.exec(text);
  if (!match) return refuse(`${quote(text)} is not a hexadecimal number`);
  return within64Bits(text, match[1] === "-", match[2] ?? "", "0x");
}

function within64Bits(
  text: string,
  negative: boolean,
  digits: string,
  base: string,
): Parsed<number> {
  const significant = digits.replace(/^0+(?=.)/, "");
  const size = significant.length > 19 ? undefined : BigInt(base + significant);
  if (size === undefined || size > 2n ** 63n - (negative ? 0n : 1n)) {
    return refuse(`${quote(text)} does not fit in 64 bits`);
  }
  return accept(Number(negative ? -size : size));
}

function parseColorFunction(text: string): Parsed<number> {
  const hasAlpha = text.startsWith("rgba");
  const inner = trim(text.slice(hasAlpha ? 5 : 4, -1));
  const fields = inner.split(",").map(trim);
  const channels = hasAlpha ? 4 : 3;
  const form = hasAlpha ? "rgba(RRGGBBAA) or rgba(R, G, B, A)" : "rgb(RRGGBB) or rgb(R, G, B)";
  const refusal = refuse(`${quote(text)} is not a colour of the form ${form}`);

  if (fields.length === channels) {
    const [red, green, blue] = fields.slice(0, 3).map(parseInteger);
    const alpha = hasAlpha ? readFloat32(fields[3] ?? "") : 1;
    if (!red?.ok || !green?.ok || !blue?.ok || alpha === undefined) return refusal;
    const alphaByte = Math.round(Math.fround(alpha * 255)) & 0xff;
    return accept(alphaByte * 2 ** 24 + red.value * 2 ** 16 + green.value * 2 ** 8 + blue.value);
  }
  const hex = inner.length === channels * 2 ? parseHex(inner) : refusal;
  if (!hex.ok) return refusal;
  if (!hasAlpha) return accept(0xff000000 + hex.value);
  return accept(Math.floor(hex.value / 256) + (hex.value & 0xff) * 2 ** 24);
}
