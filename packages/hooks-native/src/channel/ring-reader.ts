import { CELL, RING_BYTES, SHARED } from "./layout.ts";
import type { SharedMemory } from "./system-calls.ts";

/** While calls keep coming we collect them this often, which spares the target a system call each. */
const COLLECT_MS = 2;
const TURN_MS = 5;

/** Reads the calls that the agent has recorded, in the order in which they were made. */
export class RingReader {
  /** Bytes read so far. The shared tail is this, cut to 32 bits. */
  private position = 0;
  /** The size of the record at `position`, once it has been handed out. */
  private taken = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly shared: SharedMemory,
    private readonly deliver: (at: number, position: number) => void,
    /** Called from the event loop, so any observer that is still running has been cut off. */
    private readonly beforeTurn: () => void,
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
    const { cells, bytes } = this.shared;
    const [end, stopAt] = [this.head, performance.now() + ms];
    for (let count = 1; ; count++) {
      // A record is released here, not after its delivery, in case its observer is cut off.
      let at = SHARED.ring + (this.position % RING_BYTES);
      if (this.taken > 64 * 4) bytes.fill(0, at, at + this.taken);
      // Any 64-byte boundary may be the next lap's size field.
      else for (let cell = at / 4; cell < (at + this.taken) / 4; cell += 16) cells[cell] = 0;
      this.position += this.taken;
      this.taken = 0;
      if (count % 64 === 0) {
        Atomics.store(cells, CELL.ringTail, this.position | 0);
        if (performance.now() > stopAt) return;
      }
      at = SHARED.ring + (this.position % RING_BYTES);
      if (this.position < end) this.taken = Atomics.load(cells, at / 4);
      if (this.taken === 0) break;
      this.deliver(at, this.position);
    }
    Atomics.store(cells, CELL.ringTail, this.position | 0);
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private collect(): void {
    const { cells } = this.shared;
    this.timer = undefined;
    this.beforeTurn();
    if (this.head === this.position) {
      Atomics.store(cells, CELL.ringWatched, 0);
      if (this.head === this.position) return;
      Atomics.store(cells, CELL.ringWatched, 1);
    }
    // Set first, so that it is there even if an observer never returns.
    this.timer = setTimeout(() => this.collect(), COLLECT_MS);
    this.drain(TURN_MS);
  }
}
