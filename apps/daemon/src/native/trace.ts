import { guessSignatures, type Hook, type NativeValue } from "@hyprgraft/hooks-native";
import { CommandError } from "@hyprgraft/plugin-host";
import { z } from "zod";
import type { Entry, Installing } from "./entry.ts";
import { PluginHooks } from "./plugin-hooks.ts";
import type { NativeRuntime } from "./runtime.ts";

const TraceRequest = z.object({
  symbol: z.string(),
  isRegex: z.boolean(),
  module: z.string().optional(),
  signature: z.string().optional(),
});
export type TraceRequest = z.output<typeof TraceRequest>;

export interface TraceStart {
  id: string;
  location: string;
}

export interface TracedCall {
  /** Since the trace began, as the daemon saw it. */
  ms: number;
  /** Addresses, and integers that are as large, are hex text. */
  args: (string | number | boolean | null)[];
  caller: string;
}

export interface TraceBatch {
  /** The C prototype by which the arguments were read. */
  signature: string;
  calls: TracedCall[];
  /** Since the trace began: calls that came faster than they were read. */
  dropped: number;
}

/** A trace whose reader was killed ends after this long. */
const LEASE_MS = 6000;
const LONGEST_WAIT_MS = 1000;
const MOST_WAITING = 2000;
const LOWEST_ADDRESS = 0x10000n;

function shown(value: NativeValue): TracedCall["args"][number] {
  if (value instanceof Object) return `0x${value.object.toString(16)}`;
  if (typeof value !== "bigint") return value;
  return value >= LOWEST_ADDRESS ? `0x${value.toString(16)}` : Number(value);
}

const traces = new Map<string, Trace>();
let started = 0;

/** Collects one function's calls, for a client that keeps asking for them. */
class Trace {
  readonly id = String(++started);
  readonly entry: Entry;
  readonly #hooks: PluginHooks;
  readonly #start = performance.now();
  readonly #lease = setTimeout(() => this.stop(), LEASE_MS).unref();
  readonly #calls: TracedCall[] = [];
  readonly #guesses: { signature: string; hook: Hook }[] = [];
  #dropped = 0;
  #wake = () => {};

  constructor(
    private readonly runtime: NativeRuntime,
    request: TraceRequest,
  ) {
    this.#hooks = new PluginHooks("trace", runtime.agent, new Map());
    this.entry = this.#hooks.add({
      id: `hook::${this.id}`,
      kind: "observe",
      setting: undefined,
      install: (installing) => this.#install(installing, request),
      report: () => this.#wake(),
    });
    runtime.plugins.add(this.#hooks);
    traces.set(this.id, this);
  }

  /** The first guess that has fitted every call. */
  get #fitting() {
    return this.#guesses.find(({ hook }) => !hook.error);
  }

  async read(): Promise<TraceBatch> {
    this.#lease.refresh();
    if (this.#calls.length === 0) {
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
        setTimeout(resolve, LONGEST_WAIT_MS).unref();
      });
    }
    const fitting = this.#fitting;
    if (!fitting || this.entry.state === "failed") {
      throw new CommandError(this.entry.error?.message ?? "The trace has failed.");
    }
    const dropped = this.#dropped + fitting.hook.stats().missed;
    return { signature: fitting.signature, calls: this.#calls.splice(0), dropped };
  }

  stop(): void {
    clearTimeout(this.#lease);
    traces.delete(this.id);
    this.runtime.plugins.delete(this.#hooks);
    this.#hooks.remove(this.entry);
  }

  #install({ target, keep, onError }: Installing, request: TraceRequest): void {
    const table = target.symbols(request.module);
    const symbol = table.resolve(request.isRegex ? new RegExp(request.symbol) : request.symbol);
    const place = { module: request.module, symbol: symbol.mangled, onError };
    const callers = new Map<bigint, string>();
    const record = (signature: string, args: NativeValue[], address: bigint) => {
      if (signature !== this.#fitting?.signature) return;
      const caller = callers.get(address) ?? target.describe(address);
      callers.set(address, caller);
      const ms = performance.now() - this.#start;
      if (this.#calls.length >= MOST_WAITING) this.#dropped++;
      else this.#calls.push({ ms, args: args.map(shown), caller });
      this.#wake();
    };
    this.#guesses.length = 0;
    const signatures = request.signature ? [request.signature] : guessSignatures(symbol, table);
    for (const signature of signatures) {
      try {
        const hook = target.observe({ ...place, signature }, function (...args) {
          record(signature, args, this.caller);
        });
        keep(hook);
        this.#guesses.push({ signature, hook });
      } catch (error) {
        if (this.#guesses.length === 0) throw error;
      }
    }
  }
}

/** `start REQUEST`, `read ID` and `stop ID`: what `hyprgraft trace` sends. */
export async function runTrace(runtime: NativeRuntime, [verb, subject = ""]: string[]) {
  if (verb === "start") {
    const trace = new Trace(runtime, TraceRequest.parse(JSON.parse(decodeURIComponent(subject))));
    await runtime.settled("trace");
    const { state, error, location = "" } = trace.entry;
    if (state === "on") return { id: trace.id, location } satisfies TraceStart;
    trace.stop();
    throw new CommandError(error?.message ?? "Hyprland has not yet let the agent load. Try again.");
  }
  const trace = traces.get(subject);
  if (verb === "stop") return trace?.stop();
  if (verb === "read" && trace) return trace.read();
  throw new CommandError("No such trace is running. Start one with `hyprgraft trace SYMBOL`.");
}
