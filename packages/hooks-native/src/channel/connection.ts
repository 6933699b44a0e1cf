import { closeSync, readFileSync, readSync, writeSync } from "node:fs";
import { Socket } from "node:net";
import { join } from "node:path";
import { getSystemErrorName } from "node:util";
import { NativeError } from "../errors.ts";
import { PROTOCOL_VERSION, SHARED } from "./layout.ts";
import {
  connectPacketSocket,
  mapShared,
  peerOf,
  receiveWithFiles,
  type SharedMemory,
} from "./system-calls.ts";

/** Longer than the agent waits for threads to stop. */
const REPLY_SECONDS = 3;
const REQUEST_HEADER = 24;

interface Request {
  op: number;
  address: number;
  bytes?: Uint8Array;
  length?: number;
  guard?: number;
  protection?: number;
}

export interface Connection {
  readonly pid: number;
  readonly shared: SharedMemory;
  /** Addresses in the target. */
  readonly agent: Record<
    "shared" | "enter" | "returnVoid" | "returnInteger" | "returnFloat",
    bigint
  >;
  readonly isOpen: boolean;
  /** Settles when either side has ended the session. */
  readonly closed: Promise<void>;
  /** The target's own `/proc/self/` files. */
  file(name: "memory" | "maps" | "executable"): number;
  /** Returns the name of the errno, if the agent failed. */
  request(request: Request): string | undefined;
  onDoorbell: () => void;
  close(): void;
}

function runtimeDirOf(pid: number): string {
  let folder = process.env.XDG_RUNTIME_DIR;
  try {
    folder = /(?:^|\0)XDG_RUNTIME_DIR=([^\0]*)/.exec(
      readFileSync(`/proc/${pid}/environ`, "utf8"),
    )?.[1];
  } catch {
    // A process with capabilities hides its environment; ours is the best guess.
  }
  return folder || "/tmp";
}

function greet(pid: number, runtimeDir: string) {
  const path = join(runtimeDir, `hyprgraft-agent.${pid}`);
  const control = connectPacketSocket(path, REPLY_SECONDS);
  if (control === undefined) {
    const problem = `No agent of process ${pid} is listening at ${path}.`;
    throw new NativeError("no-agent", `${problem} Start the program with the agent in LD_PRELOAD.`);
  }
  const peer = peerOf(control);
  const isTarget = peer.pid === pid && peer.uid === process.geteuid?.();
  const { words, files } = isTarget ? receiveWithFiles(control) : { words: [], files: [] };
  const [version, shared = 0n, size, enter = 0n, ...constants] = words;
  if (version === BigInt(PROTOCOL_VERSION) && size === BigInt(SHARED.size)) {
    const [returnVoid = 0n, returnInteger = 0n, returnFloat = 0n] = constants;
    return { control, files, agent: { shared, enter, returnVoid, returnInteger, returnFloat } };
  }
  for (const fd of [control, ...files]) closeSync(fd);
  if (!isTarget) throw new NativeError("no-agent", `${path} belongs to another process or user.`);
  if (version !== undefined) {
    const problem = `Process ${pid} has the agent of another release loaded.`;
    throw new NativeError("unsupported", `${problem} Restart it to load this one.`);
  }
  const causes = "It has another client, or the process is stopped or may not read /proc/self/mem.";
  throw new NativeError("no-agent", `The agent in process ${pid} did not answer. ${causes}`);
}

function retryingSignals(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EINTR") return 0;
    }
  }
}

export function connectToAgent(pid: number, runtimeDir = runtimeDirOf(pid)): Connection {
  const { control, files, agent } = greet(pid, runtimeDir);
  const [sharedFile = -1, doorbellFile = -1, memory = -1, maps = -1, executable = -1] = files;
  const shared = mapShared(sharedFile, SHARED.size);
  closeSync(sharedFile);

  const onread = {
    buffer: Buffer.alloc(256),
    callback() {
      connection.onDoorbell();
      return true;
    },
  };
  const options = { fd: doorbellFile, readable: true, writable: false, onread };
  const doorbell = new Socket(options);
  doorbell.on("error", () => connection.close()).on("close", () => connection.close());
  doorbell.resume();

  const detached = () => new NativeError("detached", `The session with process ${pid} has ended.`);
  let isOpen = true;
  const connection: Connection = {
    pid,
    shared,
    agent,
    get isOpen() {
      return isOpen;
    },
    closed: new Promise((resolve) => doorbell.once("close", () => resolve())),
    onDoorbell() {},
    file(name) {
      if (!isOpen) throw detached();
      return { memory, maps, executable }[name];
    },
    request({ op, address, bytes = new Uint8Array(), length, guard = 0, protection = 0 }) {
      if (!isOpen) throw detached();
      const message = Buffer.concat([Buffer.alloc(REQUEST_HEADER), bytes]);
      message.writeUInt32LE(op, 0);
      message.writeUInt32LE(length ?? bytes.length, 4);
      message.writeBigUInt64LE(BigInt(address), 8);
      message.writeUInt32LE(guard, 16);
      message.writeUInt32LE(protection, 20);
      const reply = Buffer.alloc(4);
      retryingSignals(() => writeSync(control, message));
      if (retryingSignals(() => readSync(control, reply)) < reply.length) {
        // We no longer know what is patched. Hanging up makes the agent undo everything.
        connection.close();
        throw detached();
      }
      const errno = reply.readInt32LE();
      return errno === 0 ? undefined : errnoName(errno);
    },
    close() {
      if (!isOpen) return;
      isOpen = false;
      for (const fd of [control, memory, maps, executable]) closeSync(fd);
      // The agent shuts the doorbell once it has restored every byte. A stopped process cannot.
      setTimeout(() => doorbell.destroy(), REPLY_SECONDS * 1000).unref();
    },
  };
  return connection;
}

const ESTALE = 116;
const errnoName = (errno: number) => (errno === ESTALE ? "ESTALE" : getSystemErrorName(-errno));
