import { SLOT } from "../channel/layout.ts";
import type { Edit, StoppedCall } from "../channel/stopped-call.ts";
import type { ProcessMemory } from "../process/memory.ts";
import type { NativeValue } from "../signature/infer.ts";
import { isFloat, type Parameter, type Signature, WORD } from "../signature/parse-signature.ts";
import { fromBits, readPlain } from "../signature/values.ts";
import { type Outcome, resultWord } from "./edits.ts";
import type { InstalledHook, Replacing } from "./installed-hook.ts";
import { Turn } from "./turn.ts";

const NO_EDITS: readonly Edit[] = [];
/** The registers that carry both an argument and a result, and where the slot has the latter. */
const SHARED_REGISTERS: Record<number, number> = {
  [WORD.rdx]: SLOT.rdx,
  [WORD.xmm0]: SLOT.xmm0,
  [WORD.xmm1]: SLOT.xmm1,
};

/** Runs one stopped call through a function's handlers, each of which sees the rest as `original`. */
export class Chain {
  /** Strings as the caller passed them: the original may empty one that it got by value. */
  private texts: Map<number, Buffer> | undefined;
  private lastEdits = NO_EDITS;

  constructor(
    readonly call: StoppedCall,
    private readonly hooks: readonly InstalledHook<Replacing>[],
    private readonly memory: ProcessMemory,
  ) {}

  run(): void {
    const { call } = this;
    try {
      const outcome = this.enter(0, NO_EDITS, true);
      const results = this.restoredArguments();
      if (outcome) results.push(outcome);
      call.finish(results);
    } catch (error) {
      if (error !== call.ended) throw error;
    }
  }

  /** An optimised caller may count on a register that the function reads but never writes. */
  private restoredArguments(): Edit[] {
    const { view } = this.call.shared;
    const restored: Edit[] = [];
    for (const edit of this.lastEdits) {
      const after = SHARED_REGISTERS[edit.word];
      if (after === undefined || !("bits" in edit)) continue;
      const isResult = this.hooks.some((h) => resultWord(h.signature.result) === edit.word);
      if (!isResult && view.getBigUint64(this.call.at + after, true) === edit.bits) {
        restored.push({ word: edit.word, bits: this.passedBits(edit.word) });
      }
    }
    return restored;
  }

  private passedBits(word: number): bigint {
    return this.call.shared.view.getBigUint64(this.call.at + SLOT.words + word * 8, true);
  }

  argument({ type, word }: Parameter, edits: readonly Edit[]): NativeValue {
    const edit = edits === NO_EDITS ? undefined : edits.find((each) => each.word === word);
    if (edit && "text" in edit) return edit.text.toString();
    if (type !== "c-string" && type !== "std::string" && type !== "shared_ptr") {
      if (edit) return fromBits(edit.bits, type);
      return readPlain(this.call.shared.view, this.call.at + SLOT.words + word * 8, type);
    }
    const address = edit?.bits ?? this.passedBits(word);
    if (type === "shared_ptr") return this.memory.smartPointer(address);
    if (type === "c-string") return address ? this.memory.cString(address).toString() : null;
    if (edit) return this.memory.stdString(address).toString();
    this.texts ??= new Map();
    const text = this.texts.get(word) ?? this.memory.stdString(address);
    this.texts.set(word, text);
    return text.toString();
  }

  result(type: Signature["result"], outcome: Outcome): NativeValue | undefined {
    if (type === "void") return undefined;
    if (outcome && "text" in outcome) return outcome.text.toString();
    if (type === "std::string") return this.memory.stdString(this.passedBits(0)).toString();
    if (outcome) return fromBits(outcome.bits, type);
    const register = isFloat(type) ? SLOT.xmm0 : SLOT.rax;
    return readPlain(this.call.shared.view, this.call.at + register, type);
  }

  private callOriginal(given: readonly Edit[]): Outcome {
    const edits = this.call.originals > 0 ? this.withFreshStrings(given) : given;
    const returnsString = this.hooks.some(({ signature }) => signature.result === "std::string");
    this.call.callOriginal(edits, returnsString);
    this.lastEdits = edits;
    return null;
  }

  private withFreshStrings(given: readonly Edit[]): Edit[] {
    const edits = [...given];
    for (const { word, consumed } of this.hooks.flatMap(({ signature }) => signature.parameters)) {
      const text = consumed && !edits.some((e) => e.word === word) && this.texts?.get(word);
      if (text) edits.push({ word, type: "std::string", text });
    }
    return edits;
  }

  /** `isTail` says that no handler waits for the outcome, so we need not wait for the original. */
  enter(index: number, edits: readonly Edit[], isTail = false): Outcome {
    const { call } = this;
    const hook = this.hooks[index];
    if (!hook && !isTail) return this.callOriginal(edits);
    if (!hook) {
      call.finish(undefined);
      return null;
    }
    const turn = new Turn(this, hook, index, edits);
    const outcome = turn.run();
    return outcome === undefined ? this.enter(index + 1, edits, isTail) : outcome;
  }
}
