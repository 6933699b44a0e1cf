import { now } from "../clock.ts";
import { CELL, RING_BYTES, SHARED } from "./layout.ts";
import type { SharedMemory } from "./system-calls.ts";

/** While calls keep coming we collect them this often, which spares the target a system call each. */
const COLLECT_MS = 2;
const TURN_MS = 5;

/** Reads the calls that the agent has recorded, in the order in which they were made. */
export class RingReader {
  /** Bytes read so far. The shared tail is this, cut to 32 bits. */
  private position = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly shared: SharedMemory,
    private readonly deliver: (at: number, position: number) => void,
  ) {}

  /** The position that the next call will have. */
  get head(): number {
    return this.position + ((Atomics.load(this.shared.cells, CELL.ringHead) - this.position) | 0);
  }

  onDoorbell(): void {
    if (!this.timer && this.head > this.position) this.collect();
  }

  /** Delivers the calls made so far, or as many as fit in `ms`. */
  drain(ms = Infinity): void {
    const { cells } = this.shared;
    const [end, stopAt] = [this.head, now() + ms];
    for (let count = 1; this.position < end; count++) {
      const at = SHARED.ring + (this.position % RING_BYTES);
      const size = Atomics.load(cells, at / 4);
      // Its thread is still writing it.
      if (size === 0) break;
      this.deliver(at, this.position);
      // Any 64-byte boundary may be the next lap's size field.
      for (let cell = at / 4; cell < (at + size) / 4; cell += 16) cells[cell] = 0;
      this.position += size;
      if (count % 64 !== 0) continue;
      Atomics.store(cells, CELL.ringTail, this.position | 0);
      if (now() > stopAt) break;
    }
    Atomics.store(cells, CELL.ringTail, this.position | 0);
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private collect(): void {
    const { cells } = this.shared;
    this.timer = undefined;
    if (this.head === this.position) {
      Atomics.store(cells, CELL.ringWatched, 0);
      if (this.head === this.position) return;
      Atomics.store(cells, CELL.ringWatched, 1);
    }
    this.timer = setTimeout(() => this.collect(), COLLECT_MS);
    this.drain(TURN_MS);
  }
}
