import { ProtocolError } from "./errors.ts";

/** The longest request, less its line break. */
export const MAX_REQUEST_BYTES = 1024 * 1024;

const NEWLINE = 0x0a;
const TOO_LONG = "Command too long (the limit is 1 MiB).";

export type Request = { line: string } | { error: string };
export type Reply = { ok: true; output: string } | { ok: false; error: string };

/** Finds the one request of a connection, however its bytes are split. */
export class RequestReader {
  #chunks: Buffer[] = [];
  #length = 0;

  /** Returns the request once it is whole, or can no longer be valid. */
  push(chunk: Buffer): Request | undefined {
    const newline = chunk.indexOf(NEWLINE);
    const part = newline < 0 ? chunk : chunk.subarray(0, newline);
    this.#length += part.length;
    if (this.#length > MAX_REQUEST_BYTES) return { error: TOO_LONG };
    this.#chunks.push(part);
    return newline < 0 ? undefined : this.#request();
  }

  end(): Request {
    return this.#length === 0 ? { error: "No command provided" } : this.#request();
  }

  #request(): Request {
    const line = Buffer.concat(this.#chunks).toString().trim();
    return line ? { line } : { error: "Empty command" };
  }
}

export function formatRequest(words: readonly string[]) {
  // A line break would end the request early, and lose the rest.
  const line = words.join(" ").replaceAll("\n", " ");
  if (Buffer.byteLength(line) > MAX_REQUEST_BYTES) throw new ProtocolError("too-long", TOO_LONG);
  return `${line}\n`;
}

export function formatReply(reply: Reply) {
  if (!reply.ok) return `ERROR: ${reply.error}\n`;
  const { output } = reply;
  return output === "" || output.endsWith("\n") ? `OK\n${output}` : `OK\n${output}\n`;
}

/** Also reads what older daemons send: `OK: text`, and output with no prefix. */
export function parseReply(text: string): Reply {
  if (text.startsWith("ERROR:")) return { ok: false, error: text.slice("ERROR:".length).trim() };
  if (!text.startsWith("OK")) return { ok: true, output: text.trimEnd() };
  if (!text.startsWith("OK\n")) return { ok: true, output: text.replace(/^OK:?/, "").trim() };
  let end = text.length;
  while (text[end - 1] === "\n") end--;
  return { ok: true, output: text.slice("OK\n".length, end) };
}
