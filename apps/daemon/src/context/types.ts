import type { Hyprland, Events as HyprlandEvents } from "@hyprgraft/ipc";
import type { Niri, NiriEvents } from "@hyprgraft/ipc/niri";
import type { LogEntry, PluginContext, PluginInfo, Service } from "@hyprgraft/plugin-host";
import type { Native } from "../native/types.ts";

export type Compositor = "hyprland" | "niri" | "none";

/** `pypr exit`; a signal, as when a service restarts; or the compositor's own end. */
export type StopReason = "exit" | "signal" | "compositor";

interface PluginEvents extends HyprlandEvents, NiriEvents {
  /** The user asked for a reload, with `pypr reload` or SIGHUP. Any config change came first. */
  reload: undefined;
}

export interface NotifyOptions {
  /** Default: `info`. */
  level?: "plain" | "info" | "warning" | "error";
  /** Default: 5000. */
  durationMs?: number;
  /** Such as `rgb(ff8800)`. Only Hyprland's own notifications have one. */
  color?: string;
  /** Uses `notify-send` on Hyprland too. */
  notifySend?: boolean;
}

/** A line for `/bin/sh`, or a program and its arguments, which no shell reads. */
export type CommandLine = string | readonly [program: string, ...args: string[]];

export interface ProcessOptions {
  /** Added to the daemon's environment. */
  env?: Readonly<Record<string, string | undefined>>;
  cwd?: string;
}

export interface Exit {
  /** Null if a signal ended it. */
  code: number | null;
  signal: NodeJS.Signals | null;
  /** The program that was not found, if that is why it ended. */
  missing?: string;
}

export interface Child {
  /** Undefined if it could not be started. Also the id of its process group. */
  readonly pid: number | undefined;
  /** Never rejects. */
  readonly exited: Promise<Exit>;
  readonly running: boolean;
  /** Sends it and its children SIGTERM, and after a second SIGKILL. */
  stop(): Promise<void>;
}

export interface PluginControl {
  list(): PluginInfo[];
  /** By path or by name, as in the config's `plugins`. A file that is loaded is reloaded. */
  load(pathOrName: string): Promise<PluginInfo>;
  reload(name: string): Promise<PluginInfo>;
  unload(name: string): Promise<void>;
  /** A plugin file and the files that it imports. */
  sourcesOf(file: string): string[];
  /** Follows what every plugin logs, failures included. The listener must not log. */
  onLog(listener: (entry: LogEntry) => void): Disposable;
}

/** What the daemon adds to the host's context. */
export interface DaemonContext {
  readonly compositor: Compositor;
  /** Throws without Hyprland. What it listens to and keeps is undone when the plugin unloads. */
  readonly hyprland: Hyprland;
  /** Throws without Niri. */
  readonly niri: Niri;
  /** Hooks, patches and frame callbacks inside Hyprland. */
  readonly native: Native;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** The config's `[pyprland.variables]`. */
  readonly variables: Readonly<Record<string, string>>;
  readonly plugins: PluginControl;
  /** For a clean-up: why the daemon is stopping, or undefined if only this plugin is. */
  readonly stopReason: StopReason | undefined;

  /** Shows text to the user. Never rejects. */
  notify(text: string, options?: NotifyOptions): Promise<void>;
  /** Starts a helper, which is stopped with its children on unload. The user is told if it is missing. */
  spawn(command: CommandLine, options?: ProcessOptions & { onLine?(line: string): void }): Child;
  /** Like `spawn`, for an application: it outlives the plugin and the daemon. */
  launch(command: CommandLine, options?: ProcessOptions): Child;
  /** Runs a helper to its end. Its failure, a missing program included, is in the result. */
  run(
    command: CommandLine,
    options?: ProcessOptions & { input?: string; timeoutMs?: number },
  ): Promise<Exit & { stdout: string; stderr: string }>;
}

export interface Context<Config = unknown>
  extends PluginContext<Config, PluginEvents>,
    DaemonContext {
  /** Makes the API once for each user, so that its hooks and the like end with that user. */
  provideEach<Api>(service: Service<Api> | string, create: (user: Context) => Api): Disposable;
}
