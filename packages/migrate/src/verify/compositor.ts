import { type Action, type Dialect, renderAction } from "@hyprgraft/ipc";

export interface MonitorPlug {
  name: string;
  make?: string;
  model?: string;
}

export interface LaunchOptions {
  config: string;
  /** Without it, any Hyprland that reads the config's language. */
  version?: "0.55" | "0.56" | "0.57";
  home?: string;
  env: Readonly<Record<string, string>>;
  monitors: readonly MonitorPlug[];
  /** The launcher must log the config's commands, and run none. */
  logCommands: true;
}

/** A throw-away Hyprland, as `@hyprgraft/sandbox` gives one. */
export interface Compositor {
  readonly version: string;
  readonly dialect: Dialect;
  readonly env: Readonly<Record<string, string>>;
  request(text: string): Promise<string>;
  openWindow(window: { class: string; title: string }): Promise<OpenWindow>;
  loggedCommands(): Promise<string[]>;
  stop(): Promise<void>;
}

interface OpenWindow {
  address: string;
  close(): Promise<void>;
}

/** `startSandbox` is one. */
export type Launcher = (options: LaunchOptions) => Promise<Compositor>;

/** Something under the old config, and under the new. */
export type Pair<T> = readonly [before: T, after: T];

export function both<T, R>(pair: Pair<T>, ask: (side: T, index: 0 | 1) => Promise<R>) {
  return Promise.all([ask(pair[0], 0), ask(pair[1], 1)]);
}

/** Starts two compositors, and stops them whatever happens. */
export async function withPair<T>(
  launch: Launcher,
  options: Pair<LaunchOptions>,
  work: (pair: Pair<Compositor>) => Promise<T>,
): Promise<T> {
  const starts = [launch(options[0]), launch(options[1])] as const;
  try {
    return await work(await Promise.all(starts));
  } finally {
    await Promise.allSettled(starts.map(async (start) => (await start).stop()));
  }
}

export async function query<Reply>(box: Compositor, name: string): Promise<Reply> {
  return JSON.parse(await box.request(`j/${name}`));
}

/** The reply to each request. None may hold a semicolon. */
export async function batch(box: Compositor, requests: readonly string[]): Promise<string[]> {
  return (await box.request(`[[BATCH]]${requests.join(";")}`)).split("\n\n\n");
}

export async function act(box: Compositor, actions: readonly Action[]): Promise<void> {
  if (actions.length === 0) return;
  await batch(
    box,
    actions.map((action) => `dispatch ${renderAction(action, box)}`),
  );
}
