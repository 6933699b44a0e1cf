const SIMPLE: Record<string, string> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  "\\": "\\",
};
const PIECE =
  /\\(?:x([\da-fA-F]{2})|([0-3][0-7]{2})|u([\da-fA-F]{4})|U([\da-fA-F]{8})|(.))|[^\\]+/gs;

/** The text of a quoted Go literal, or undefined if it has a bad escape. */
export function unquote(literal: string): string | undefined {
  const [mark = ""] = literal;
  const body = literal.slice(1, -1);
  if (mark === "`") return body.replaceAll("\r", "");
  const parts: Buffer[] = [];
  for (const [piece, byte, octal, short, long, letter] of body.matchAll(PIECE)) {
    const wide = short ?? long;
    if (byte || octal) {
      const code = byte ? Number.parseInt(byte, 16) : Number(`0o${octal}`);
      // In a string this is one byte of UTF-8; in a character constant, a whole character.
      parts.push(mark === "'" ? Buffer.from(String.fromCharCode(code)) : Buffer.of(code));
    } else if (wide) {
      const code = Number.parseInt(wide, 16);
      if (code > 0x10ffff || (code >= 0xd800 && code < 0xe000)) return undefined;
      parts.push(Buffer.from(String.fromCodePoint(code)));
    } else {
      const text = letter === undefined ? piece : letter === mark ? mark : SIMPLE[letter];
      if (text === undefined) return undefined;
      parts.push(Buffer.from(text));
    }
  }
  return Buffer.concat(parts).toString();
}

/** An int or a float in Go's syntax, or undefined if it is neither or does not fit. */
export function parseNumber(literal: string): bigint | number | undefined {
  if (/(?<![\da-fxo])_|_(?![\da-f])/i.test(literal)) return undefined;
  const negative = literal.startsWith("-");
  const digits = literal.replace(/^[-+]|_/g, "").replace(/^0(?=\d+$)/, "0o");
  if (/^(?:\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.test(digits)) {
    const value = negative ? -BigInt(digits) : BigInt(digits);
    return BigInt.asIntN(64, value) === value ? value : undefined;
  }
  if (!/^(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i.test(digits)) return undefined;
  const value = Number(digits);
  if (!Number.isFinite(value)) return undefined;
  return negative ? -value : value;
}
