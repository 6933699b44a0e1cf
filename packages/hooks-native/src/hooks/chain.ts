import { SLOT } from "../channel/layout.ts";
import { assertFits, type Edit, type StoppedCall } from "../channel/stopped-call.ts";
import { NativeError } from "../errors.ts";
import type { ProcessMemory } from "../process/memory.ts";
import type { NativeValue } from "../signature/infer.ts";
import { isFloat, type Parameter, type Signature, WORD } from "../signature/parse-signature.ts";
import { fromBits, readPlain, toBits, wrongValue } from "../signature/values.ts";
import type { InstalledHook, Replacing } from "./installed-hook.ts";

/** How a call ended: with this result, or (null) with whatever the original last left. */
type Outcome = Edit | null;

const STRIKES = 10;
const NO_EDITS: readonly Edit[] = [];
/** The registers that carry both an argument and a result, and where the slot has the latter. */
const SHARED_REGISTERS: Record<number, number> = {
  [WORD.rdx]: SLOT.rdx,
  [WORD.xmm0]: SLOT.xmm0,
  [WORD.xmm1]: SLOT.xmm1,
};

const resultWord = (type: string) => (isFloat(type) ? WORD.xmm0 : WORD.rax);

function textEdit(
  word: number,
  type: "c-string" | "std::string",
  value: unknown,
  role: string,
): Edit {
  if (type === "c-string" && value === null) return { word, bits: 0n };
  if (typeof value !== "string") throw wrongValue(value, "a string", role);
  const text = Buffer.from(value);
  assertFits(text.length);
  return { word, type, text };
}

function argumentEdit({ word, type, name }: Parameter, value: unknown): Edit {
  const role = `Argument "${name}"`;
  if (type === "c-string" || type === "std::string") return textEdit(word, type, value, role);
  if (type !== "shared_ptr") return { word, bits: toBits(value, type, role) };
  const address = value instanceof Object && "address" in value ? value.address : value;
  return { word, bits: toBits(address, "pointer", role) };
}

function resultEdit(type: Signature["result"], value: unknown): Outcome {
  if (type === "void") return null;
  if (type === "std::string") return textEdit(WORD.rax, type, value, "The result");
  return { word: resultWord(type), bits: toBits(value, type, "The result") };
}

/** Runs one stopped call through a function's handlers, each of which sees the rest as `original`. */
export class Chain {
  /** Strings as the caller passed them: the original may empty one that it got by value. */
  private texts: Map<number, Buffer> | undefined;
  private lastEdits = NO_EDITS;

  constructor(
    private readonly call: StoppedCall,
    private readonly hooks: readonly InstalledHook<Replacing>[],
    private readonly memory: ProcessMemory,
  ) {}

  run(): void {
    const { call } = this;
    try {
      const outcome = this.enter(0, NO_EDITS, true);
      call.finish(outcome ? [...this.restoredArguments(), outcome] : this.restoredArguments());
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

  private argument({ type, word }: Parameter, edits: readonly Edit[]): NativeValue {
    const edit = edits.find((each) => each.word === word);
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

  private result(type: Signature["result"], outcome: Outcome): NativeValue | undefined {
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
  private enter(index: number, edits: readonly Edit[], isTail = false): Outcome {
    const { call } = this;
    const hook = this.hooks[index];
    if (!hook && !isTail) return this.callOriginal(edits);
    if (!hook) {
      call.finish(undefined);
      return null;
    }
    const { parameters, result } = hook.signature;
    const { filter, handler } = hook.behaviour;
    const start = performance.now();
    let args: NativeValue[] = [];
    let innerMs = 0;
    let isOver = false;
    let last: Outcome | undefined;
    let lastValue: NativeValue | undefined;

    const original = (...given: unknown[]) => {
      if (isOver)
        throw new NativeError("too-slow", "original() was called after its handler ended.");
      let changed = edits;
      // Arguments that are left out stay as they were.
      for (let at = 0; at < given.length; at++) {
        const parameter = parameters[at];
        if (!parameter || Object.is(given[at], args[at])) continue;
        const others = changed.filter(({ word }) => word !== parameter.word);
        changed = [...others, argumentEdit(parameter, given[at])];
      }
      const innerStart = performance.now();
      try {
        last = this.enter(index + 1, changed);
      } finally {
        innerMs += performance.now() - innerStart;
      }
      lastValue = this.result(result, last);
      return lastValue;
    };

    let outcome: Outcome | undefined;
    try {
      args = parameters.map((parameter) => this.argument(parameter, edits));
      const text = filter && args[parameters.indexOf(filter.parameter)];
      if (hook.enabled && (!filter || (typeof text === "string" && filter.passes(text)))) {
        hook.totals.hits++;
        const value = handler(original, ...args);
        if (value instanceof Promise) {
          value.catch(() => {});
          throw wrongValue(value, "a plain value", "The result");
        }
        if (result === "void") outcome = last ?? null;
        else if (value !== undefined && !Object.is(value, lastValue))
          outcome = resultEdit(result, value);
      }
    } catch (error) {
      if (error !== call.ended && call.isWaiting) hook.fail(error);
    }
    isOver = true;
    this.judge(hook, performance.now() - start - innerMs);
    if (outcome !== undefined) return outcome;
    return last === undefined ? this.enter(index + 1, edits, isTail) : last;
  }

  /** Switches off a hook that keeps holding the target up. */
  private judge(hook: InstalledHook<Replacing>, ownMs: number): void {
    const { call } = this;
    hook.totals.timeMs += ownMs;
    if (call.isWaiting && !call.ended) {
      hook.strikes = 0;
      return;
    }
    const { deadlineMs } = hook.behaviour;
    let error: NativeError;
    if (ownMs >= deadlineMs / 2) {
      error = new NativeError("too-slow", `The handler missed its deadline of ${deadlineMs} ms.`);
    } else if (call.originalOverran && call.ended) error = call.ended;
    else return;
    if (++hook.strikes < STRIKES) hook.fail(error);
    else {
      const verdict = `That happened ${STRIKES} times in a row, so the hook is off.`;
      hook.switchOff(new NativeError("too-slow", `${error.message} ${verdict}`));
    }
  }
}
