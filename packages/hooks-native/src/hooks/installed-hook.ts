import type { Hook, HookStats, ObservedCall } from "../api.ts";
import { asError } from "../errors.ts";
import type { Signature } from "../signature/parse-signature.ts";
import type { CompiledFilter } from "./filter.ts";
import type { Site } from "./site.ts";

type Original = (...args: unknown[]) => unknown;

export interface Observing {
  kind: "observe";
  observer: (this: ObservedCall, ...args: unknown[]) => unknown;
}
export interface Replacing {
  kind: "replace";
  handler: (original: Original, ...args: unknown[]) => unknown;
  deadlineMs: number;
  filter: CompiledFilter | undefined;
}
export interface Constant {
  kind: "constant";
  bits: bigint;
}
export type Behaviour = Observing | Replacing | Constant;

export interface HookParts<B extends Behaviour> {
  behaviour: B;
  signature: Signature;
  order: number;
  onError: ((error: Error) => void) | undefined;
}

let created = 0;

/** One hook's handle and record. Its site does the work. */
export class InstalledHook<B extends Behaviour = Behaviour> implements Hook {
  readonly age = created++;
  readonly behaviour: B;
  readonly signature: Signature;
  readonly order: number;
  readonly totals: HookStats = { hits: 0, missed: 0, failures: 0, timeMs: 0 };
  enabled = false;
  error: Error | undefined;
  /** How many calls in a row it has been too slow for. */
  strikes = 0;
  /** The ring's position when it was enabled: earlier calls are not its own. */
  since = 0;
  private isDisposed = false;
  private readonly onError: HookParts<B>["onError"];

  constructor(
    private readonly site: Site,
    parts: HookParts<B>,
  ) {
    this.behaviour = parts.behaviour;
    this.signature = parts.signature;
    this.order = parts.order;
    this.onError = parts.onError;
  }

  get address(): bigint {
    return BigInt(this.site.fn.address);
  }

  get location(): string {
    return this.site.fn.name;
  }

  is<Kind extends Behaviour["kind"]>(
    kind: Kind,
  ): this is InstalledHook<Behaviour & { kind: Kind }> {
    return this.behaviour.kind === kind;
  }

  setEnabled(enabled: boolean): void {
    if (this.isDisposed || enabled === this.enabled) return;
    if (enabled) {
      this.site.add(this);
      this.error = undefined;
      this.strikes = 0;
    } else this.site.remove(this);
    this.enabled = enabled;
  }

  stats(): HookStats {
    this.site.collectCounts();
    return { ...this.totals };
  }

  /** A handler that fails on every call is reported once. */
  fail(thrown: unknown): void {
    const error = asError(thrown);
    const isNew = error.message !== this.error?.message;
    this.error = error;
    this.totals.failures++;
    // Later, since a thread may be waiting for us.
    if (isNew) setImmediate(() => this.onError?.(error));
  }

  switchOff(error: Error): void {
    this.fail(error);
    this.setEnabled(false);
  }

  dispose(): void {
    this.setEnabled(false);
    this.isDisposed = true;
  }

  [Symbol.dispose](): void {
    this.dispose();
  }
}
