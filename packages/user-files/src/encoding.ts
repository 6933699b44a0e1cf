import { isUtf8 } from "node:buffer";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

export interface DecodedText {
  /**
   * Without its byte-order mark, and with its line ends as they were. A byte that is not valid
   * UTF-8 becomes the lone surrogate U+DC00 + byte, so that `encodeText` gives it back.
   */
  text: string;
  encoding: Encoding;
  byteOrderMark: boolean;
}

const STRAY_BYTE_BASE = 0xdc00;
export const STRAY_BYTE = /([\udc80-\udcff])/u;

function detectEncoding(bytes: Buffer): Encoding {
  if (bytes.length < 2 || bytes.length % 2 !== 0) return "utf-8";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // With no mark, UTF-16 shows as a zero beside each of the ASCII characters that start a config.
  if (bytes[0] !== 0 && bytes[1] === 0 && bytes[3] === 0) return "utf-16le";
  if (bytes[0] === 0 && bytes[1] !== 0 && bytes[2] === 0) return "utf-16be";
  return "utf-8";
}

function decodeKeepingStrayBytes(bytes: Buffer): string {
  const parts: string[] = [];
  let start = 0;
  for (let at = 0; at < bytes.length; ) {
    const lead = bytes[at] ?? 0;
    const length = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    if (length === 1 || isUtf8(bytes.subarray(at, at + length))) {
      at += length;
      continue;
    }
    parts.push(bytes.toString("utf8", start, at), String.fromCharCode(STRAY_BYTE_BASE + lead));
    start = ++at;
  }
  return parts.join("") + bytes.toString("utf8", start);
}

/** Decodes a file as editors save it. `encodeText` is its exact inverse, for any bytes. */
export function decodeText(input: Uint8Array): DecodedText {
  const bytes = Buffer.from(input.buffer, input.byteOffset, input.byteLength);
  const encoding = detectEncoding(bytes);
  let text: string;
  if (encoding === "utf-16be") text = Buffer.from(bytes).swap16().toString("utf16le");
  else if (encoding === "utf-16le") text = bytes.toString("utf16le");
  else text = isUtf8(bytes) ? bytes.toString("utf8") : decodeKeepingStrayBytes(bytes);
  const byteOrderMark = text.startsWith("\ufeff");
  return { text: byteOrderMark ? text.slice(1) : text, encoding, byteOrderMark };
}

export function encodeText(decoded: Partial<DecodedText> & { text: string }): Buffer {
  const text = decoded.byteOrderMark ? `\ufeff${decoded.text}` : decoded.text;
  if (decoded.encoding === "utf-16le") return Buffer.from(text, "utf16le");
  if (decoded.encoding === "utf-16be") return Buffer.from(text, "utf16le").swap16();
  const pieces = text.split(STRAY_BYTE).map((piece, index) => {
    return index % 2 ? Buffer.of(piece.charCodeAt(0) - STRAY_BYTE_BASE) : Buffer.from(piece);
  });
  return Buffer.concat(pieces);
}
