import { availableParallelism } from "node:os";
import { CELL, CLIENT, PHASE } from "./layout.ts";
import { ORIGINAL_TIMEOUT_MS, StoppedCall } from "./stopped-call.ts";
import type { SharedMemory } from "./system-calls.ts";

/** Calls come in bursts, and most originals are short, so a brief spin saves two wake-ups. */
const SPIN_MS = availableParallelism() > 1 ? 0.03 : 0;
/** The longest that a stream of calls keeps the event loop from its other work. */
const TURN_MS = 2;

/** Takes the calls that wait in the shared memory and gives each to its handlers. */
export class CallServer {
  /** The calls whose handlers are on the JavaScript stack, outermost first. */
  readonly active: StoppedCall[] = [];
  private readonly cells: Int32Array;
  private nextSlot = 0;

  constructor(
    private readonly shared: SharedMemory,
    private readonly handle: (call: StoppedCall) => void,
  ) {
    this.cells = shared.cells;
  }

  serve(): void {
    const { cells } = this;
    Atomics.store(cells, CELL.client, CLIENT.awake);
    Atomics.store(cells, CELL.stalled, 0);
    const start = performance.now();
    for (let now = start, lastCall = -Infinity; now - start < TURN_MS; ) {
      const served = this.serveOne();
      now = performance.now();
      if (served) lastCall = now;
      else if (now - lastCall >= SPIN_MS) break;
    }
    Atomics.store(cells, CELL.client, CLIENT.idle);
    if (Atomics.load(cells, CELL.pending) !== 0) setImmediate(() => this.serve());
  }

  private serveOne(): boolean {
    const pending = Atomics.load(this.cells, CELL.pending);
    if (pending === 0) return false;
    // In rotation, so that one busy thread cannot starve the others.
    const ahead = pending & (-1 << this.nextSlot) || pending;
    const index = 31 - Math.clz32(ahead & -ahead);
    this.nextSlot = (index + 1) % 32;
    const call = new StoppedCall(this.shared, index, this.awaitTurn);
    Atomics.and(this.cells, CELL.pending, ~(1 << index));
    this.active.push(call);
    try {
      if (call.isWaiting) this.handle(call);
    } finally {
      call.finish(undefined);
      this.active.pop();
    }
    return true;
  }

  /** While an original runs it may call hooked functions itself, and so may other threads. */
  private readonly awaitTurn = (phaseCell: number): void => {
    const { cells } = this;
    const isRunning = () => Atomics.load(cells, phaseCell) === PHASE.agent;
    let quietSince = performance.now();
    const giveUpAt = quietSince + ORIGINAL_TIMEOUT_MS;
    while (isRunning()) {
      const served = this.serveOne();
      const now = performance.now();
      if (now >= giveUpAt) return;
      if (served) quietSince = now;
      if (now - quietSince < SPIN_MS) continue;
      Atomics.store(cells, CELL.client, CLIENT.waiting);
      if (isRunning() && Atomics.load(cells, CELL.pending) === 0) {
        this.shared.wait(CELL.client, CLIENT.waiting, giveUpAt - now);
      }
      Atomics.store(cells, CELL.client, CLIENT.awake);
    }
  };
}
