import type { ReadonlySignal } from "../signal.ts";
import type { NiriAction, NiriOutputAction } from "./actions.ts";
import type { NiriEventName, NiriEvents, NiriQueries } from "./model.ts";
import type { NiriState } from "./state.ts";

export type NiriSignals = { readonly [Name in NiriEventName]: ReadonlySignal<NiriEvents[Name]> };

/** A connection to Niri, or a scope of one. Every failure is an `IpcError`. */
export interface Niri extends AsyncDisposable {
  /** As Niri gives it, such as `25.11 (b35bcae)`. */
  readonly version: string;
  readonly events: NiriSignals;
  /** A listener sees its own event applied. */
  readonly state: NiriState;

  query<Name extends keyof NiriQueries>(name: Name): Promise<NiriQueries[Name]>;
  /** Runs them in order, and stops at one that Niri refuses. Other clients may act in between. */
  run(...actions: NiriAction[]): Promise<void>;
  /**
   * Changes an output until the outputs in Niri's config change. Resolves to false if it is not
   * connected; Niri then applies the change when it is.
   */
  configureOutput(output: string, ...actions: NiriOutputAction[]): Promise<boolean>;

  /** The same connection, with listeners of its own. */
  scope(options?: { onError?: (error: unknown) => void }): Niri;
  /** Disconnects the listeners of this scope and of those made from it. The root closes too. */
  dispose(): Promise<void>;
}

export interface NiriOptions {
  /** Where `NIRI_SOCKET` is read. Default: `process.env`. */
  env?: Readonly<Record<string, string | undefined>>;
  /** For each request but those that wait for the user. Default: 5000. */
  timeoutMs?: number;
  /** Gets what a listener throws. By default that is an uncaught exception. */
  onError?: (error: unknown) => void;
}
