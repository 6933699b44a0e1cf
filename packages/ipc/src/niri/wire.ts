import { createConnection, type Socket } from "node:net";
import { IpcError } from "../errors.ts";

/** Splits `{ Name: data }`, or a bare `"Name"`, which is how serde writes an enum's variant. */
function readVariant(value: unknown): [name: string, data: unknown] | undefined {
  if (typeof value === "string") return [value, undefined];
  return typeof value === "object" && value !== null ? Object.entries(value)[0] : undefined;
}

export function parseLine(line: string) {
  try {
    return readVariant(JSON.parse(line));
  } catch {
    return undefined;
  }
}

/** The response in a line that holds a `Reply`. It must be of the `expected` variant. */
export function readReply(line: string, expected: string): unknown {
  const [outcome, content] = parseLine(line) ?? [];
  if (outcome === "Err")
    throw new IpcError("rejected", `Niri refused the request: ${content}`, { reply: line });
  const [name, data] = readVariant(content) ?? [];
  if (outcome === "Ok" && name === expected) return data;
  const start = JSON.stringify(line.slice(0, 80));
  throw new IpcError("bad-reply", `Expected ${expected} from Niri, and got ${start}.`, {
    reply: line,
  });
}

interface Conversation {
  onLine(line: string): void;
  /** The connection has ended, for this reason unless it was expected. */
  onEnd(reason: IpcError): void;
}

/** Sends one request on a connection of its own, which every release of Niri accepts. */
export function converse(path: string, request: unknown, { onLine, onEnd }: Conversation): Socket {
  let pending = "";
  let reason = new IpcError("connection", "Niri closed the connection before it had answered.");
  const socket = createConnection(path).setEncoding("utf8");
  socket.write(`${JSON.stringify(request)}\n`);
  socket.on("data", (text: string) => {
    const lines = text.split("\n");
    lines[0] = pending + lines[0];
    pending = lines.pop() ?? "";
    for (const line of lines) if (!socket.destroyed) onLine(line);
  });
  socket.on("timeout", () => {
    reason = new IpcError("timeout", `Niri did not answer within ${socket.timeout} ms.`);
    socket.destroy();
  });
  socket.on("error", (error: NodeJS.ErrnoException) => {
    reason = new IpcError("connection", `Cannot reach Niri at ${path} (${error.code}).`);
  });
  return socket.on("close", () => onEnd(reason));
}

/** A `timeoutMs` of 0 waits for ever. */
export async function ask(path: string, request: unknown, expected: string, timeoutMs: number) {
  const line = await new Promise<string>((resolve, reject) => {
    const socket = converse(path, request, {
      onLine(reply) {
        resolve(reply);
        socket.destroy();
      },
      onEnd: reject,
    }).setTimeout(timeoutMs);
  });
  return readReply(line, expected);
}
