import { now } from "../clock.ts";
import { CELL, CLIENT } from "./layout.ts";
import { ORIGINAL_TIMEOUT_MS, StoppedCall } from "./stopped-call.ts";
import { currentCpu, type SharedMemory } from "./system-calls.ts";

/** Calls come in bursts, and most originals are short, so a brief spin saves two wake-ups. */
const SPIN_MS = 0.03;
/** Without this much more, both sides would take turns sleeping through a whole burst. */
const WAKE_UP_MS = 0.1;
/** The longest that a stream of calls keeps the event loop from its other work. */
const TURN_MS = 2;

/** Takes the calls that wait in the shared memory and gives each to its handlers. */
export class CallServer {
  /** The calls whose handlers are on the JavaScript stack, outermost first. */
  readonly active: StoppedCall[] = [];
  private readonly cells: Int32Array;
  private nextSlot = 0;
  private cpu = 0;

  constructor(
    private readonly shared: SharedMemory,
    private readonly handle: (call: StoppedCall) => void,
  ) {
    this.cells = shared.cells;
  }

  readonly serve = (): void => {
    const { cells } = this;
    this.markAwake();
    Atomics.store(cells, CELL.stalled, 0);
    const start = now();
    for (let spinUntil = start; ; ) {
      const served = this.serveOne();
      const time = now();
      if (served) spinUntil = time + this.spinAfter(served);
      if (time >= start + TURN_MS || (!served && time >= spinUntil)) break;
    }
    Atomics.store(cells, CELL.client, CLIENT.idle);
    if (Atomics.load(cells, CELL.pending) !== 0) setImmediate(this.serve);
  };

  private markAwake(): void {
    this.cpu = currentCpu();
    this.cells[CELL.clientCpu] = this.cpu;
    Atomics.store(this.cells, CELL.client, CLIENT.awake);
  }

  /** On the caller's own core, a spin would only keep it from running. */
  private spinAfter(call: StoppedCall): number {
    if (call.cpu === this.cpu) return 0;
    return call.wasWoken ? SPIN_MS + WAKE_UP_MS : SPIN_MS;
  }

  private serveOne(): StoppedCall | undefined {
    const pending = Atomics.load(this.cells, CELL.pending);
    if (pending === 0) return undefined;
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
    return call;
  }

  /** While an original runs it may call hooked functions itself, and so may other threads. */
  private readonly awaitTurn = (call: StoppedCall): void => {
    const { cells } = this;
    const start = now();
    const giveUpAt = start + ORIGINAL_TIMEOUT_MS;
    let spinUntil = start + this.spinAfter(call);
    while (call.isRunning) {
      const served = this.serveOne();
      const time = now();
      if (time >= giveUpAt) return;
      if (served) spinUntil = time + this.spinAfter(served);
      if (time < spinUntil) continue;
      Atomics.store(cells, CELL.client, CLIENT.waiting);
      if (call.isRunning && Atomics.load(cells, CELL.pending) === 0) {
        this.shared.wait(CELL.client, CLIENT.waiting, giveUpAt - time);
      }
      this.markAwake();
    }
  };
}
