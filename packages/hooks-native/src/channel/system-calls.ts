// What Node has no API for: packet sockets, passed descriptors, shared memory and futexes.
import { closeSync } from "node:fs";
import koffi from "koffi";

const libc = koffi.load("libc.so.6");
const socket = libc.func("int socket(int, int, int)");
const connect = libc.func("int connect(int, void *, int)");
const setsockopt = libc.func("int setsockopt(int, int, int, void *, int)");
const getsockopt = libc.func("int getsockopt(int, int, int, void *, void *)");
const recvmsg = libc.func("long recvmsg(int, void *, int)");
const mmap = libc.func("void *mmap(void *, size_t, int, int, int, long)");
const munmap = libc.func("int munmap(void *, size_t)");
const futex = libc.func("long syscall(long, uint64_t, int, int, void *)");

export const currentCpu: () => number = libc.func("int sched_getcpu()");

const AF_UNIX = 1;
const SOCK_SEQPACKET_CLOEXEC = 5 | 0x80000;
const SOL_SOCKET = 1;
const OPTION = { peer: 17, receiveTimeout: 20, sendTimeout: 21 } as const;
const MSG_CMSG_CLOEXEC = 0x40000000;
const READ_AND_WRITE = 3;
const MAP_SHARED = 1;
const SYS_FUTEX = 202;

/** Reads and writes on the result block, each for at most `timeoutSeconds`. */
export function connectPacketSocket(path: string, timeoutSeconds: number): number | undefined {
  const fd: number = socket(AF_UNIX, SOCK_SEQPACKET_CLOEXEC, 0);
  const timeout = BigInt64Array.of(BigInt(timeoutSeconds), 0n);
  setsockopt(fd, SOL_SOCKET, OPTION.receiveTimeout, timeout, timeout.byteLength);
  setsockopt(fd, SOL_SOCKET, OPTION.sendTimeout, timeout, timeout.byteLength);
  const address = Buffer.alloc(110);
  address.writeUInt16LE(AF_UNIX);
  address.write(path, 2, 107);
  if (connect(fd, address, address.length) === 0) return fd;
  closeSync(fd);
  return undefined;
}

export function peerOf(fd: number) {
  const credentials = new Int32Array(3);
  getsockopt(fd, SOL_SOCKET, OPTION.peer, credentials, Int32Array.of(credentials.byteLength));
  return { pid: credentials[0], uid: credentials[1] };
}

/** One message of 64-bit words, with the descriptors that came with it. */
export function receiveWithFiles(fd: number): { words: bigint[]; files: number[] } {
  const [body, control] = [new BigUint64Array(16), new Int32Array(16)];
  const vector = BigUint64Array.of(koffi.address(body), BigInt(body.byteLength));
  const controlAt = koffi.address(control);
  const message = BigUint64Array.of(0n, 0n, koffi.address(vector), 1n, controlAt, 64n, 0n);
  let size: number;
  do size = recvmsg(fd, message, MSG_CMSG_CLOEXEC);
  while (size < 0 && koffi.errno() === koffi.os.errno.EINTR);
  return {
    words: Array.from(body.subarray(0, Math.max(size, 0) / 8)),
    files: Array.from(control.subarray(4, (control[0] ?? 0) / 4)),
  };
}

export interface SharedMemory {
  readonly bytes: Buffer;
  readonly view: DataView;
  readonly cells: Int32Array;
  readonly words: BigUint64Array;
  /** Sleeps while a cell holds `value`, for at most `ms`. */
  wait(cell: number, value: number, ms: number): void;
  wake(cell: number): void;
}

// Unmapping any sooner would turn a handler's late use of its call into a crash.
const mappings = new FinalizationRegistry<[bigint, number]>((mapping) => munmap(...mapping));

export function mapShared(fd: number, size: number): SharedMemory {
  const pointer: bigint = mmap(null, size, READ_AND_WRITE, MAP_SHARED, fd, 0);
  if (BigInt.asIntN(64, pointer) === -1n) throw new Error(`mmap failed: errno ${koffi.errno()}`);
  const buffer = koffi.view(pointer, size);
  mappings.register(buffer, [pointer, size]);
  const base = Number(pointer);
  const timeout = new Int32Array(new ArrayBuffer(16));
  return {
    bytes: Buffer.from(buffer),
    view: new DataView(buffer),
    cells: new Int32Array(buffer),
    words: new BigUint64Array(buffer),
    wait(cell, value, ms) {
      timeout[2] = Math.min(ms, 999) * 1e6;
      futex(SYS_FUTEX, base + cell * 4, 0, value, timeout);
    },
    wake: (cell) => futex(SYS_FUTEX, base + cell * 4, 1, 1, null),
  };
}
