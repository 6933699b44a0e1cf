import { writeSync } from "node:fs";
import { createServer, type Socket } from "node:net";
import { controlSocketPath, type Environment } from "./paths.ts";
import { claimSocket } from "./socket-file.ts";
import { formatReply, MAX_REQUEST_BYTES, type Reply, type Request, RequestReader } from "./wire.ts";

/** Gets the trimmed request line. What it returns is the output; what it throws, the error. */
export type Handler = (line: string) => string | undefined | Promise<string | undefined>;

export interface ServeOptions {
  /** Default: `controlSocketPath(env)`. */
  path?: string;
  env?: Environment;
  /** How long a client may take to send its request, and then to read the reply. Default: 10 s. */
  patienceMs?: number;
}

export interface ControlServer extends AsyncDisposable {
  readonly path: string;
  /** Removes the socket at once. Commands under way get a second to answer. */
  close(): Promise<void>;
}

/** Beyond this many, the client that has kept us waiting longest is dropped. */
const MAX_AWAITED_CLIENTS = 512;
const CLOSE_GRACE_MS = 1000;

function answer(handler: Handler, request: Request, send: (reply: Reply) => void) {
  if ("error" in request) return send({ ok: false, error: request.error });
  const succeed = (output: string | undefined) => send({ ok: true, output: String(output ?? "") });
  const fail = (error: unknown) =>
    send({ ok: false, error: error instanceof Error ? error.message : String(error) });
  try {
    const result = handler(request.line);
    if (typeof result === "object") Promise.resolve(result).then(succeed, fail);
    else succeed(result);
  } catch (error) {
    fail(error);
  }
}

/** Skips the stream's two turns of the event loop. Returns how many bytes went out. */
function writeNow(socket: Socket, bytes: Buffer): number {
  try {
    return writeSync((socket as { _handle?: { fd?: number } })._handle?.fd ?? -1, bytes);
  } catch {
    return 0;
  }
}

/** Answers `pypr` and its kin. A stale socket is replaced; a live one is an error. */
export async function serve(handler: Handler, options: ServeOptions = {}): Promise<ControlServer> {
  const { path = controlSocketPath(options.env), patienceMs = 10_000 } = options;
  const sockets = new Set<Socket>();
  /** The clients whose turn it is, oldest first. */
  const awaited = new Map<Socket, NodeJS.Timeout>();

  function stopAwaiting(socket: Socket) {
    clearTimeout(awaited.get(socket));
    awaited.delete(socket);
  }

  function drop(socket: Socket) {
    stopAwaiting(socket);
    sockets.delete(socket);
    socket.destroy();
  }

  function awaitClient(socket: Socket) {
    const [oldest] = awaited.keys();
    if (oldest && awaited.size >= MAX_AWAITED_CLIENTS) drop(oldest);
    awaited.set(socket, setTimeout(drop, patienceMs, socket));
  }

  function converse(socket: Socket) {
    let reader: RequestReader | undefined = new RequestReader();
    let hasSurplus = false;
    const take = (request: Request | undefined) => {
      if (!request) return;
      reader = undefined;
      stopAwaiting(socket);
      answer(handler, request, (reply) => {
        if (socket.destroyed) return;
        const bytes = Buffer.from(formatReply(reply));
        // Closing on unread input would reset the connection, so a refusal takes the long way.
        const sent = "line" in request && !hasSurplus ? writeNow(socket, bytes) : 0;
        if (sent === bytes.length) return drop(socket);
        socket.end(bytes.subarray(sent));
        awaitClient(socket);
      });
    };
    sockets.add(socket);
    awaitClient(socket);
    socket.on("data", (chunk) => {
      hasSurplus ||= !reader || chunk.indexOf("\n") < chunk.length - 1;
      if (reader) take(reader.push(chunk));
      // A client that sent too much reads our refusal only once it has finished, but a flood never does.
      else if (socket.bytesRead > 8 * MAX_REQUEST_BYTES) socket.pause();
    });
    socket.on("end", () => take(reader?.end()));
    socket.on("error", () => drop(socket));
    socket.on("close", () => drop(socket));
  }

  const server = createServer({ allowHalfOpen: true }, converse);
  const removeName = await claimSocket(server, path);
  // A failed accept, for want of descriptors, costs one client and not the daemon.
  server.on("error", () => {});

  let closing: Promise<void> | undefined;
  function close() {
    closing ??= new Promise((resolve) => {
      removeName();
      for (const socket of awaited.keys()) if (socket.writableLength === 0) drop(socket);
      const grace = setTimeout(() => sockets.forEach(drop), CLOSE_GRACE_MS);
      server.close(() => {
        clearTimeout(grace);
        resolve();
      });
    });
    return closing;
  }
  return { path, close, [Symbol.asyncDispose]: close };
}
