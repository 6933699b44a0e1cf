import type { Edit } from "../channel/stopped-call.ts";
import { now } from "../clock.ts";
import { NativeError } from "../errors.ts";
import type { NativeValue } from "../signature/infer.ts";
import { wrongValue } from "../signature/values.ts";
import type { Chain } from "./chain.ts";
import { argumentEdit, type Outcome, resultEdit } from "./edits.ts";
import type { InstalledHook, Replacing } from "./installed-hook.ts";

/** Enough that a starved machine does not switch off a hook that is quick. */
const STRIKES = 10;

/** One handler's part in one call. */
export class Turn {
  private readonly args: NativeValue[] = [];
  private innerMs = 0;
  private isOver = false;
  /** What the rest of the chain last gave, if it has run. */
  private last: Outcome | undefined;
  private lastValue: NativeValue | undefined;

  constructor(
    private readonly chain: Chain,
    private readonly hook: InstalledHook<Replacing>,
    private readonly index: number,
    private readonly edits: readonly Edit[],
  ) {}

  /** Undefined leaves the call to the rest of the chain. */
  run(): Outcome | undefined {
    const { call } = this.chain;
    const start = now();
    let outcome: Outcome | undefined;
    try {
      outcome = this.runHandler();
    } catch (error) {
      if (error !== call.ended && call.isWaiting) this.hook.fail(error);
    }
    this.isOver = true;
    this.judge(now() - start - this.innerMs);
    return outcome === undefined ? this.last : outcome;
  }

  private runHandler(): Outcome | undefined {
    const { chain, hook, args } = this;
    const { parameters, result } = hook.signature;
    const { filter, handler } = hook.behaviour;
    if (!hook.enabled) return undefined;
    for (const parameter of parameters) args.push(chain.argument(parameter, this.edits));
    const text = filter && args[parameters.indexOf(filter.parameter)];
    if (filter && !(typeof text === "string" && filter.passes(text))) return undefined;

    hook.totals.hits++;
    const value = handler((...given) => this.callOriginal(given), ...args);
    if (value instanceof Promise) {
      value.catch(() => {});
      throw wrongValue(value, "a plain value", "The result");
    }
    if (result === "void") return this.last ?? null;
    if (value === undefined || Object.is(value, this.lastValue)) return undefined;
    return resultEdit(result, value);
  }

  private callOriginal(given: readonly unknown[]): NativeValue | undefined {
    if (this.isOver) {
      throw new NativeError("too-slow", "original() was called after its handler ended.");
    }
    const { parameters, result } = this.hook.signature;
    let changed = this.edits;
    // Arguments that are left out stay as they were.
    for (let at = 0; at < given.length; at++) {
      const parameter = parameters[at];
      if (!parameter || Object.is(given[at], this.args[at])) continue;
      const others = changed.filter(({ word }) => word !== parameter.word);
      changed = [...others, argumentEdit(parameter, given[at])];
    }
    const start = now();
    try {
      this.last = this.chain.enter(this.index + 1, changed);
    } finally {
      this.innerMs += now() - start;
    }
    this.lastValue = this.chain.result(result, this.last);
    return this.lastValue;
  }

  /** Switches off a hook that keeps holding the target up. */
  private judge(ownMs: number): void {
    const { hook } = this;
    const { call } = this.chain;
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
