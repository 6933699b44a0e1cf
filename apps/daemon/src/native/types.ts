import type {
  HookOptions,
  HookStats,
  Memory,
  Observer,
  PatchOptions,
  ReplaceOptions,
  Replacer,
  ResultOf,
  Target,
} from "@hyprgraft/hooks-native";
import type { LiveMonitor, LiveWindow } from "@hyprgraft/ipc";

export interface Named {
  /** Unique in the plugin. The id is `hook::NAME`, or `patch::NAME`. */
  name: string;
  /** The id of a setting that switches it on and off. Several hooks may share one. */
  setting?: string;
}

export interface FrameOptions extends Partial<Named> {
  /** A connector, such as `DP-1`. Default: all. */
  monitor?: string;
}

export interface WindowFrameOptions extends FrameOptions {
  /** The whole class, or a pattern. Default: all. */
  class?: string | RegExp;
}

export interface ReplaceFrameOptions extends FrameOptions {
  /** The frame is drawn only if the handler calls `original`. */
  override?: boolean;
  order?: number;
  deadlineMs?: number;
}

export interface SettingDeclaration {
  /** A hook's or patch's own id, or a word that their `setting` option names. */
  id: string;
  /** For people. Default: the id. */
  name?: string;
  description?: string;
  /** Default: true. */
  default?: boolean;
}

export interface NativeSetting {
  readonly id: string;
  readonly value: boolean;
  /** As `hyprgraft hooks enable` and `disable` do. */
  set(value: boolean): void;
}

/** `pending` lasts until the agent is loaded, which may wait for a permission prompt. */
export type HookState = "pending" | "on" | "off" | "failed";

export interface NativeHook extends Disposable {
  readonly id: string;
  readonly state: HookState;
  /** Why it failed, or else its handler's last error. */
  readonly error: Error | undefined;
  stats(): HookStats;
  /** Settles once it is no longer pending, and rejects if it has failed. */
  ready(): Promise<void>;
  /** As `hyprgraft hooks enable` and `disable` do. */
  setEnabled(enabled: boolean): void;
  dispose(): void;
}

/** The compositor's process. The agent stays in it until this is disposed, or the plugin unloads. */
export interface NativeProcess
  extends Disposable,
    Pick<Target, "pid" | "memory" | "symbols" | "scan" | "locate" | "describe"> {}

type Own<Options> = Named & Omit<Options, "onError">;

/**
 * Hooks and patches in the compositor. Each takes effect a moment after it is registered. One that
 * cannot is reported, and the rest of its plugin runs.
 */
export interface Native {
  /** Sees each call's arguments a moment later. The compositor never waits. */
  observe<S extends string>(options: Own<HookOptions<S>>, observer: Observer<S>): NativeHook;
  /** Stops each call and runs `handler` in its place, which must be quick and not async. */
  replace<S extends string>(options: Own<ReplaceOptions<S>>, handler: Replacer<S>): NativeHook;
  /** Makes the function return `value` at once, with no help from the daemon. */
  constant<S extends string>(options: Own<HookOptions<S>>, value: ResultOf<S>): NativeHook;
  patch(options: Named & PatchOptions): NativeHook;

  /** Runs just after the renderer starts a frame. The compositor never waits. */
  onFrame(options: FrameOptions, callback: (monitor: LiveMonitor) => unknown): NativeHook;
  /** Likewise, once for each window that a frame shows. */
  onWindowFrame(
    options: WindowFrameOptions,
    callback: (window: LiveWindow, monitor: LiveMonitor) => unknown,
  ): NativeHook;
  /** Runs while the frame waits. If the handler has not called `original`, that follows it. */
  replaceFrame(
    options: ReplaceFrameOptions,
    handler: (original: () => void, monitor: LiveMonitor) => void,
  ): NativeHook;
  /** Runs when the compositor has reloaded its config, and so reset what was changed since. */
  onReset(callback: () => unknown): Disposable;

  /** Declares a setting. Given an id, finds one, such as a `[[setting]]` of `config.toml`. */
  setting(declaration: SettingDeclaration | string): NativeSetting;
  /** Runs when a setting changes, or a hook or patch is switched by its own id. */
  onSettingChange(callback: (id: string, value: boolean) => unknown): Disposable;

  /** The compositor's memory, for use in handlers or after `attach`. */
  readonly memory: Memory;
  attach(): Promise<NativeProcess>;
}
