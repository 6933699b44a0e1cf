import { writeSync } from "node:fs";
import { connect, type Socket } from "node:net";
import { IpcError } from "./errors.ts";

const MAX_REQUEST_BYTES = 1024 * 1024;
/** Hyprland reads this much at a time, and after a full read it blocks, waiting for more. */
const READ_SIZE = 1023;
/** Hyprland's backlog is 10, and other programs use it too. */
const MAX_OPEN = 4;
const BUSY_RETRY_MS = 5;

// Each read is copied out before the next, so all requests can share this.
let scratch: Buffer | undefined;

/**
 * Node would send only on its next turn. Hyprland before 0.57 freezes while a connection is silent,
 * and the caller may be about to block, so the bytes go out now. Returns how many did.
 */
function writeNow(socket: Socket, bytes: Buffer): number {
  const fd = (socket as { _handle?: { fd?: number } })._handle?.fd ?? -1;
  try {
    return fd < 0 ? 0 : writeSync(fd, bytes);
  } catch {
    // The connection failed, which the socket is about to report.
    return 0;
  }
}

function exchange(path: string, request: string, timeoutMs: number): Promise<string> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    scratch ??= Buffer.allocUnsafeSlow(64 * 1024);
    const buffer = scratch;
    const finish = (error?: IpcError) => {
      clearTimeout(timer);
      socket.destroy();
      if (error) reject(error);
      else resolve(withoutLog(Buffer.concat(chunks).toString()));
    };
    // Before 0.57 any request with these letters in it is answered, and then kept open for the log.
    const staysOpen = request.includes("rollinglog") && request.includes("f");
    const withoutLog = (reply: string) =>
      staysOpen ? reply.replace(/\[LOG\] Following log to socket.*/s, "") : reply;

    const socket = connect({
      path,
      onread: {
        buffer,
        callback(length) {
          chunks.push(Buffer.from(buffer.subarray(0, length)));
          if (staysOpen) finish();
          return true;
        },
      },
    });
    const bytes = Buffer.from(request);
    const written = writeNow(socket, bytes);
    if (written < bytes.length) socket.write(bytes.subarray(written));
    if (bytes.length % READ_SIZE === 0) socket.end();

    const timer = setTimeout(() => {
      // If this process was the one that stalled, the reply is waiting to be read.
      setImmediate(() =>
        finish(
          new IpcError("timeout", `Hyprland did not answer within ${timeoutMs} ms`, { request }),
        ),
      );
    }, timeoutMs);
    socket.on("end", finish);
    socket.on("error", (cause: NodeJS.ErrnoException) => {
      const message = `Cannot reach Hyprland at ${path} (${cause.code ?? cause.message})`;
      finish(new IpcError("connection", message, { request, cause }));
    });
  });
}

function checkRequest(request: string) {
  if (request === "" || request.includes("\0")) {
    const fault = request === "" ? "be empty" : "hold a NUL character";
    throw new IpcError("invalid-argument", `A request cannot ${fault}`, { request });
  }
  if (request.length > MAX_REQUEST_BYTES / 3 && Buffer.byteLength(request) > MAX_REQUEST_BYTES) {
    throw new IpcError("invalid-argument", "A request cannot be longer than 1 MiB");
  }
}

/**
 * Whether Hyprland cannot have seen the request: its backlog was full, or it hung up before its one
 * read, as it does when a signal interrupts its wait for the first byte.
 */
function wasNotRead(error: unknown, request: string): boolean {
  const code = error instanceof IpcError && (error.cause as NodeJS.ErrnoException)?.code;
  const hungUp = code === "EPIPE" || code === "ECONNRESET";
  return code === "EAGAIN" || (hungUp && Buffer.byteLength(request) < READ_SIZE);
}

/** Sends each request on a connection of its own, in the order given. */
export class CommandSocket {
  #open = 0;
  readonly #waiting: (() => void)[] = [];

  constructor(
    readonly path: string,
    readonly timeoutMs: number,
  ) {}

  async send(request: string): Promise<string> {
    checkRequest(request);
    if (this.#open < MAX_OPEN) this.#open++;
    else await new Promise<void>((takeOver) => this.#waiting.push(takeOver));
    try {
      for (let waitedMs = 0; ; waitedMs += BUSY_RETRY_MS) {
        try {
          return await exchange(this.path, request, this.timeoutMs - waitedMs);
        } catch (error) {
          if (!wasNotRead(error, request) || waitedMs + BUSY_RETRY_MS >= this.timeoutMs)
            throw error;
          // Nothing signals when there is room again.
          await new Promise((retry) => setTimeout(retry, BUSY_RETRY_MS));
        }
      }
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#open--;
    }
  }
}
