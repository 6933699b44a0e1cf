import type { Bytes } from "./code/byte-pattern.ts";
import type { Place } from "./process/locate.ts";
import type { Memory } from "./process/memory.ts";
import type { ArgumentsOf, ResultOf } from "./signature/infer.ts";
import type { SymbolTable } from "./symbols/symbol-table.ts";

export interface HookOptions<S extends string = string> extends Place {
  /** A C prototype, such as `"float (void *self, int count)"`. A method's first argument is `this`. */
  signature: S;
  /** Among the hooks on one function, lower runs first. Ties go by age. Default 0. */
  order?: number;
  /** Told when the handler throws something new, and when the hook is switched off for a fault. */
  onError?: (error: Error) => void;
}

/** Decided in the target, so other calls never wait. `*` is any text, and `?` any one byte. */
export interface Filter {
  /** The name of a string argument in the signature. Its first 504 bytes are tested. */
  argument: string;
  like: readonly string[];
  unlike?: readonly string[];
}

export interface ReplaceOptions<S extends string = string> extends HookOptions<S> {
  /** How long a call waits for its handlers, not counting the original. Default 40, at most 5000. */
  deadlineMs?: number;
  when?: Filter;
}

export interface PatchOptions extends Place {
  /** The new bytes; `??` keeps one as it is. A function gets the address that was found. */
  bytes: Bytes | ((address: bigint) => Bytes);
  /** What must be there now. Needed unless a `pattern` finds the place. */
  expect?: Bytes;
}

export interface ObservedCall {
  /** The address that the call returns to. Read it before the observer returns. */
  readonly caller: bigint;
}

export type Observer<S extends string> = (this: ObservedCall, ...args: ArgumentsOf<S>) => void;

/** Returning nothing gives the caller the original's result. It must not be async. */
export type Replacer<S extends string> = (
  original: (...args: ArgumentsOf<S>) => ResultOf<S>,
  ...args: ArgumentsOf<S>
  // biome-ignore lint/suspicious/noConfusingVoidType: a handler without `return` has this type.
) => ResultOf<S> | void;

export interface HookStats {
  /** Calls that reached the hook. */
  hits: number;
  /** Calls of the function that went on without it: we were late, or the ring was full. */
  missed: number;
  /** Times that the handler threw, or was too slow. */
  failures: number;
  /** Spent in the handler, without the original. */
  timeMs: number;
}

export interface Patch extends Disposable {
  readonly address: bigint;
  /** The place, as people know it. */
  readonly location: string;
  readonly enabled: boolean;
  /** Throws if it cannot be applied. */
  setEnabled(enabled: boolean): void;
  dispose(): void;
}

export interface Hook extends Patch {
  /** The handler's last failure. */
  readonly error: Error | undefined;
  stats(): HookStats;
}

/** A process with the agent in it. */
export interface Target extends AsyncDisposable {
  readonly pid: number;
  readonly memory: Memory;
  readonly isAttached: boolean;
  /** Settles when we detach, the process ends, or the agent is unloaded. */
  readonly closed: Promise<void>;

  /** The symbols of the executable, or of a library. */
  symbols(module?: string): SymbolTable;
  /** Every address that has these bytes. */
  scan(where: Pick<Place, "symbol" | "module"> & { pattern: string }): bigint[];
  locate(place: Place): bigint;
  /** `name(args)+0x1f`, or `module+0x1234` where no symbol is known. */
  describe(address: bigint): string;

  /** Sees each call's arguments a moment later. The target never waits. */
  observe<S extends string>(options: HookOptions<S>, observer: Observer<S>): Hook;
  /** Stops each call and runs `handler` in its place. */
  replace<S extends string>(options: ReplaceOptions<S>, handler: Replacer<S>): Hook;
  /** Makes the function return `value` at once, with no help from this process. */
  constant<S extends string>(options: HookOptions<S>, value: ResultOf<S>): Hook;
  patch(options: PatchOptions): Patch;

  /** Hands observers the calls made so far, now. */
  flush(): void;
  /** Settles once every byte has been restored. */
  detach(): Promise<void>;
}

export interface AttachOptions {
  pid: number;
  /** The target's `$XDG_RUNTIME_DIR`, where its agent listens. Read from the process by default. */
  runtimeDir?: string;
}
