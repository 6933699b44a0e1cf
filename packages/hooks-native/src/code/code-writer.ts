import type { Connection } from "../channel/connection.ts";
import { OP } from "../channel/layout.ts";
import type { ReadBytes } from "../elf/image.ts";
import { hex, NativeError } from "../errors.ts";
import { type Mapping, placesNear, REACH } from "../process/maps.ts";

const ARENA_BYTES = 256 * 1024;
const READ_AND_RUN = 5;

export interface Change {
  address: number;
  bytes: Uint8Array;
  /** How many bytes from `address` on belong to it; no thread may be among them when it is made. */
  span: number;
  /** For errors: "the hook on f()". */
  owner: string;
  /** Of the memory there, if that may not be code. */
  protection?: number;
}

const REASONS: Record<string, string> = {
  EBUSY: "a thread is waiting inside those bytes",
  ETIMEDOUT: "one of the process's threads did not pause within a second",
  EFAULT: "nothing is mapped there",
};

/** Changes the target's code, and knows what was there before. */
export class CodeWriter {
  private readonly applied = new Map<Change, Buffer>();
  private readonly arenas: { next: number; end: number }[] = [];

  constructor(
    private readonly connection: Connection,
    private readonly read: ReadBytes,
    private readonly mappings: () => Mapping[],
  ) {}

  readonly readOriginal: ReadBytes = (address, length) => {
    const bytes = this.read(address, length);
    for (const [change, before] of this.applied) {
      const at = change.address - address;
      if (at < length && at + before.length > 0)
        before.copy(bytes, Math.max(at, 0), Math.max(-at, 0));
    }
    return bytes;
  };

  apply(change: Change): void {
    const { address, bytes, span, owner, protection = READ_AND_RUN } = change;
    for (const other of this.applied.keys()) {
      if (address < other.address + other.span && other.address < address + span) {
        throw new NativeError("overlap", `Cannot apply ${owner}: it overlaps ${other.owner}.`);
      }
    }
    const before = this.read(address, bytes.length);
    const errno = this.connection.request({
      op: OP.patch,
      address,
      bytes,
      guard: span,
      protection,
    });
    if (errno) {
      const reason = REASONS[errno] ?? `the memory cannot be written (${errno})`;
      throw new NativeError("unhookable", `Cannot apply ${owner}: ${reason}.`);
    }
    this.applied.set(change, before);
  }

  /** Never throws: the agent restores all when a session ends, and leaves what others overwrote. */
  undo(change: Change): void {
    if (!this.applied.delete(change) || !this.connection.isOpen) return;
    try {
      this.connection.request({ op: OP.restore, address: change.address });
    } catch {
      // The session has just ended.
    }
  }

  /**
   * Puts new code within a jump of `near`, and returns where. It stays for good, since a thread may
   * always be about to run it.
   */
  emit(near: number, assemble: (place: number) => Uint8Array): number {
    const arena =
      this.arenas.find(({ next, end }) => Math.abs(next - near) < REACH && end - next >= 4096) ??
      this.mapArena(near);
    const address = arena.next;
    const bytes = assemble(address);
    const errno = this.connection.request({ op: OP.writeFreshCode, address, bytes });
    if (errno) throw new NativeError("unhookable", `Cannot write code in the process (${errno}).`);
    arena.next += Math.ceil(bytes.length / 16) * 16;
    return address;
  }

  private mapArena(near: number) {
    for (const address of placesNear(this.mappings(), near, ARENA_BYTES)) {
      if (this.connection.request({ op: OP.map, address, length: ARENA_BYTES })) continue;
      const arena = { next: address, end: address + ARENA_BYTES };
      this.arenas.push(arena);
      return arena;
    }
    throw new NativeError("unhookable", `No memory can be mapped within 1 GiB of ${hex(near)}.`);
  }
}
