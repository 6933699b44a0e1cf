import type { Action } from "./actions/types.ts";
import type { EventName, Events } from "./events/types.ts";
import type { Queries, QueryName, WorkspaceRef } from "./replies.ts";
import type { WindowSelector } from "./selectors.ts";
import type { KeptSettings, OptionValue, Setting } from "./settings/types.ts";
import type { ReadonlySignal } from "./signal.ts";
import type { Dialect } from "./target.ts";

/** A running Hyprland. */
export interface Instance {
  signature: string;
  /** Holds its sockets. */
  directory: string;
  pid: number | undefined;
  waylandDisplay: string | undefined;
}

export interface LiveWindow {
  readonly address: string;
  readonly class: string;
  readonly title: string;
  readonly initialClass: string;
  readonly initialTitle: string;
  readonly pid: number;
  readonly workspace: WorkspaceRef;
  /** May be stale on 0.54 and 0.55, which send no event for it. */
  readonly floating: boolean;
  readonly pinned: boolean;
}

export interface LiveWorkspace extends Readonly<WorkspaceRef> {
  readonly monitor: string;
}

export interface LiveMonitor {
  readonly id: number;
  readonly name: string;
  readonly description: string;
  readonly activeWorkspace: WorkspaceRef;
  readonly specialWorkspace: WorkspaceRef | undefined;
}

/**
 * What events have told so far: a listener sees its own event applied, but an action that has just
 * returned may not show yet. No event reports geometry, so query for that.
 */
export interface LiveState {
  /** By address. */
  readonly windows: ReadonlyMap<string, LiveWindow>;
  /** By address. */
  readonly workspaces: ReadonlyMap<string, LiveWorkspace>;
  /** By name. Enabled ones only. */
  readonly monitors: ReadonlyMap<string, LiveMonitor>;
  readonly activeWindow: LiveWindow | undefined;
  readonly focusedMonitor: LiveMonitor | undefined;
  /** The focused monitor's, never a special one. */
  readonly activeWorkspace: WorkspaceRef | undefined;
}

export interface Notification {
  /** Default: `info`. */
  icon?: "none" | "warning" | "info" | "hint" | "error" | "confused" | "ok";
  /** Default: 5000. */
  durationMs?: number;
  /** Such as `rgb(ff8800)` or `ff8800`. Default: the icon's. */
  color?: string;
}

export type EventSignals = { readonly [N in EventName]: ReadonlySignal<Events[N]> };

/** A connection to Hyprland, or a scope of one. Every failure is an `IpcError`. */
export interface Hyprland extends AsyncDisposable {
  readonly instance: Instance;
  readonly dialect: Dialect;
  /** Such as `0.56.2`. */
  readonly version: string;
  readonly events: EventSignals;
  readonly state: LiveState;

  query<N extends QueryName>(name: N): Promise<Queries[N]>;
  /** Several queries in one request, so that their answers describe the same moment. */
  queryAll<const N extends readonly QueryName[]>(
    ...names: N
  ): Promise<{ -readonly [I in keyof N]: Queries[N[I]] }>;
  /** An option's value, in the form that a setting takes. */
  getOption(name: string): Promise<OptionValue>;
  getProp(window: WindowSelector, prop: string): Promise<unknown>;

  /** Runs them in order, in one request. If one fails the rest still run, and then this rejects. */
  run(...actions: Action[]): Promise<void>;
  /** Sets them until the next config reload. */
  set(...settings: Setting[]): Promise<void>;
  /**
   * Sets them, and again after each config reload, until the result or this scope is disposed.
   * Hyprland cannot remove a monitor or workspace rule, so undoing one reloads its config.
   */
  keep(...settings: Setting[]): Promise<KeptSettings>;

  notify(text: string, options?: Notification): Promise<void>;
  /** Has Hyprland read its config again, and waits until kept settings are back. */
  reload(): Promise<void>;
  /** Sends a request that must answer `ok`, such as `plugin load /path` or `setcursor Adwaita 24`. */
  command(request: string): Promise<void>;
  /** Sends any request, and returns the reply unchecked. */
  request(request: string): Promise<string>;
  /** Sends requests together where their text allows it, and returns each reply unchecked. */
  batch(requests: readonly string[]): Promise<string[]>;

  /** The same connection, with listeners and kept settings of its own. */
  scope(options?: { onError?: (error: unknown) => void }): Hyprland;
  /** Disconnects this scope's listeners and undoes its kept settings. The root closes too. */
  dispose(): Promise<void>;
}

export interface ConnectOptions {
  /** Where `HYPRLAND_INSTANCE_SIGNATURE` and `XDG_RUNTIME_DIR` are read. Default: `process.env`. */
  env?: Readonly<Record<string, string | undefined>>;
  /** One of `listInstances()`, instead of the environment's. */
  instance?: Instance;
  /** For each request. Default: 5000. */
  timeoutMs?: number;
  /** Gets failures that have no caller: a listener's, or a setting's after a reload. */
  onError?: (error: unknown) => void;
  /** Default: `process.emitWarning`. */
  onWarning?: (message: string) => void;
}
