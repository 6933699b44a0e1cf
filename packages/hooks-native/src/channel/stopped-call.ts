import { NativeError } from "../errors.ts";
import { CELL, DO, EDIT, KIND, PHASE, SHARED, SLOT, TEXT_BYTES } from "./layout.ts";
import type { SharedMemory } from "./system-calls.ts";

/** A new value for an argument or a result. */
export type Edit =
  { word: number; bits: bigint } | { word: number; text: Buffer; type: "c-string" | "std::string" };

export const ORIGINAL_TIMEOUT_MS = 1000;
/** The agent charges further calls of the original to the handler's deadline. */
const FREE_ORIGINALS = 2;

/** A thread of the target that waits in a hooked function, and the commands it takes. */
export class StoppedCall {
  /** Where the slot starts in the shared memory. */
  readonly at: number;
  /** The core that the thread called on. */
  readonly cpu: number;
  /** How many times the original has run. */
  originals = 0;
  /** Set once the thread has gone on without us. */
  ended: NativeError | undefined;
  /** Whether it was the calls of the original that took too long. */
  originalOverran = false;
  /** Whether the thread was asleep when it got its last command. */
  wasWoken = false;
  private isReleased = false;
  private readonly phaseCell: number;

  constructor(
    readonly shared: SharedMemory,
    private readonly index: number,
    private readonly awaitTurn: (call: StoppedCall) => void,
  ) {
    this.at = SHARED.slots + index * SLOT.size;
    this.cpu = shared.view.getUint32(this.at + SLOT.cpu, true);
    this.phaseCell = (this.at + SLOT.phase) / 4;
  }

  get site(): number {
    return this.shared.view.getUint16(this.at + SLOT.site, true);
  }

  get isRunning(): boolean {
    return Atomics.load(this.shared.cells, this.phaseCell) === PHASE.agent;
  }

  get isWaiting(): boolean {
    return !this.isReleased && Atomics.load(this.shared.cells, this.phaseCell) === PHASE.client;
  }

  callOriginal(edits: readonly Edit[], returnsString: boolean): void {
    this.assertWaiting();
    this.shared.bytes[this.at + SLOT.returnsString] = Number(returnsString);
    this.exchange(DO.original, edits);
  }

  assignString(address: bigint, text: Buffer): void {
    this.assertWaiting();
    this.shared.view.setBigUint64(this.at + SLOT.address, address, true);
    this.exchange(DO.assign, [{ word: 0, text, type: "std::string" }]);
  }

  /** Lets the thread go: with these results, or with the original's if there are none. */
  finish(edits: readonly Edit[] | undefined): void {
    if (this.isReleased) return;
    const { cells } = this.shared;
    const command = edits ? DO.return : DO.failOpen;
    if (!this.isWaiting || !this.post(command, edits ?? [], PHASE.finished)) {
      const was = Atomics.compareExchange(cells, this.phaseCell, PHASE.agent, PHASE.clientLeft);
      // The original may have returned just now.
      if (was === PHASE.client) this.post(DO.failOpen, [], PHASE.finished);
      if (was !== PHASE.agent && !this.isReleased) {
        this.ended ??= this.whyEnded();
        Atomics.and(cells, CELL.busy, ~(1 << this.index));
      }
    }
    this.isReleased = true;
  }

  assertWaiting(): void {
    if (!this.ended && this.isWaiting) return;
    this.ended ??= this.whyEnded();
    throw this.ended;
  }

  private whyEnded(): NativeError {
    const threw = this.shared.bytes[this.at + SLOT.threw];
    const phase = Atomics.load(this.shared.cells, this.phaseCell);
    const isRunning = phase !== PHASE.agentLeft;
    this.originalOverran = isRunning || (this.originals > FREE_ORIGINALS && !threw);
    if (isRunning) {
      const problem = `The original did not return within ${ORIGINAL_TIMEOUT_MS} ms`;
      return new NativeError("too-slow", `${problem}, so its handler stopped waiting.`);
    }
    return threw
      ? new NativeError("original-threw", "The original threw a C++ exception, which goes on.")
      : new NativeError("too-slow", "The call went on without its handler: the deadline passed.");
  }

  private exchange(command: number, edits: readonly Edit[]): void {
    if (this.post(command, edits, PHASE.agent)) {
      if (command === DO.original) this.originals++;
      this.awaitTurn(this);
    }
    this.assertWaiting();
  }

  private post(command: number, edits: readonly Edit[], phase: number): boolean {
    const { bytes, view, cells } = this.shared;
    let at = this.at + SLOT.edits;
    let textEnd = 0;
    for (const edit of edits) {
      bytes[at + EDIT.word] = edit.word;
      if ("bits" in edit) {
        bytes[at + EDIT.kind] = KIND.bits;
        view.setBigUint64(at + EDIT.value, edit.bits, true);
      } else {
        assertFits(textEnd + edit.text.length);
        bytes[at + EDIT.kind] = KIND[edit.type];
        view.setUint32(at + EDIT.length, edit.text.length, true);
        view.setBigUint64(at + EDIT.value, BigInt(textEnd), true);
        textEnd += edit.text.copy(bytes, SHARED.texts + this.index * TEXT_BYTES + textEnd);
      }
      at += EDIT.size;
    }
    bytes[this.at + SLOT.command] = command;
    bytes[this.at + SLOT.editCount] = edits.length;
    if (Atomics.compareExchange(cells, this.phaseCell, PHASE.client, phase) !== PHASE.client) {
      return false;
    }
    if (phase === PHASE.finished) this.isReleased = true;
    this.wasWoken = Atomics.load(cells, (this.at + SLOT.sleeping) / 4) !== 0;
    if (this.wasWoken) this.shared.wake(this.phaseCell);
    return true;
  }
}

export function assertFits(textBytes: number): void {
  if (textBytes <= TEXT_BYTES) return;
  throw new NativeError("bad-value", "The strings of one call can hold at most 1 MiB.");
}
