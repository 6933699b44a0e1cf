import { NativeError } from "../errors.ts";

/** `undefined` stands for `??`: any byte. */
export type BytePattern = readonly (number | undefined)[];

/** Text such as `"48 8B ?? 90"`, or the bytes themselves. */
export type Bytes = string | Uint8Array | readonly number[];

const LONGEST_PATTERN = 4096;

function parseText(text: string): BytePattern {
  return Array.from(text.matchAll(/[0-9a-f]{2}|\?\??|(\S+)/gi), ({ 0: token, 1: stray, index }) => {
    if (stray === undefined) return token.startsWith("?") ? undefined : Number.parseInt(token, 16);
    const problem = `${JSON.stringify(stray.slice(0, 20))} at column ${index + 1} is not a byte`;
    throw new NativeError("bad-pattern", `${problem}. Write two hex digits, or ?? for any byte.`);
  });
}

export function parseBytePattern(bytes: Bytes): BytePattern {
  const pattern = typeof bytes === "string" ? parseText(bytes) : Array.from(bytes);
  const wrong = pattern.find((byte) => byte !== undefined && byte !== (byte & 255));
  if (wrong !== undefined) throw new NativeError("bad-pattern", `${wrong} is not a byte.`);
  if (pattern.length > LONGEST_PATTERN) {
    throw new NativeError("bad-pattern", `A pattern holds at most ${LONGEST_PATTERN} bytes.`);
  }
  if (pattern.every((byte) => byte === undefined)) {
    throw new NativeError("bad-pattern", "A pattern needs at least one byte that is not ??.");
  }
  return pattern;
}

export const formatBytes = (bytes: Iterable<number | undefined>) =>
  Array.from(bytes, (byte) => byte?.toString(16).padStart(2, "0").toUpperCase() ?? "??").join(" ");

export const matchesAt = (bytes: Uint8Array, at: number, pattern: BytePattern) =>
  at >= 0 &&
  at + pattern.length <= bytes.length &&
  pattern.every((byte, index) => byte === undefined || byte === bytes[at + index]);

/** The position of every match, overlapping ones included. */
export function findPattern(bytes: Buffer, pattern: BytePattern): number[] {
  // Buffer#indexOf leaps to the pattern's longest fixed run far faster than a loop could.
  let anchor = { start: 0, length: 0 };
  for (let start = 0, end = 0; end <= pattern.length; end++) {
    if (pattern[end] !== undefined) continue;
    if (end - start > anchor.length) anchor = { start, length: end - start };
    start = end + 1;
  }
  const run = Buffer.from(pattern.slice(anchor.start, anchor.start + anchor.length).map(Number));
  const found: number[] = [];
  for (let at = bytes.indexOf(run); at >= 0; at = bytes.indexOf(run, at + 1)) {
    if (matchesAt(bytes, at - anchor.start, pattern)) found.push(at - anchor.start);
  }
  return found;
}
