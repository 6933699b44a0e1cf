import type { LuaTarget } from "../model.ts";

export type Pair = readonly [number, number];

export interface MonitorFacts {
  readonly id: number;
  readonly name: string;
  readonly description?: string;
  readonly position: Pair;
  /** In logical pixels: after scale and rotation. */
  readonly size: Pair;
  /** What bars take at the left, top, right and bottom. */
  readonly reserved?: readonly [number, number, number, number];
  /** The name of the workspace that it shows. */
  readonly workspace: string;
  /** That of a special workspace that lies open above it. */
  readonly special?: string;
}

/** What workspace selectors such as `w[tv1]` count. */
export interface Neighbour {
  readonly floating: boolean;
  readonly pinned?: boolean;
  /** Behind another window of its group. */
  readonly hidden?: boolean;
  /** The same for all windows of one group. */
  readonly group?: string;
  /** 1 when maximised, 2 when full screen. */
  readonly fullscreen?: number;
  readonly size?: Pair;
}

export interface WorkspaceFacts {
  /** `3`, `mail` or `special:term`. */
  readonly name: string;
  /** Its number, if it has one and its name is something else. */
  readonly id?: number;
  readonly monitor: string;
  /** The windows on it, without the one that rules are asked about. */
  readonly windows: readonly Neighbour[];
}

/** The session that a window opens in. */
export interface Desktop {
  readonly version: LuaTarget;
  /** The first is the focused one. */
  readonly monitors: readonly [MonitorFacts, ...MonitorFacts[]];
  readonly workspaces: readonly WorkspaceFacts[];
  readonly cursor: Pair;
  /** Options that rules build on, by names such as `decoration:active_opacity`. */
  readonly options: Readonly<Record<string, number>>;
}

export const EMPTY_DESKTOP: Desktop = {
  version: "0.57",
  monitors: [{ id: 0, name: "eDP-1", position: [0, 0], size: [1920, 1080], workspace: "1" }],
  workspaces: [],
  cursor: [960, 540],
  options: {},
};

/** All that a rule can match on. */
export interface WindowFacts {
  readonly class: string;
  readonly title: string;
  readonly initialClass: string;
  readonly initialTitle: string;
  readonly xwayland: boolean;
  readonly floating: boolean;
  readonly pinned: boolean;
  readonly focused: boolean;
  readonly grouped: boolean;
  readonly modal: boolean;
  /** 0 for neither, 1 for maximised, 2 for full screen. */
  readonly fullscreen: number;
  /** The same, as the window was told. */
  readonly fullscreenClient: number;
  readonly content: string;
  readonly xdgTag: string | undefined;
  /** A name. A window has none until it opens. */
  readonly workspace: string | undefined;
  /** Those that rules have set end in `*`. */
  readonly tags: readonly string[];
}

/** A window as its program hands it over, before any rule. */
export interface NewWindow
  extends Partial<Pick<WindowFacts, "title" | "xwayland" | "modal" | "content" | "xdgTag">> {
  readonly class: string;
  /** Whether it floats with no rule, as dialogs do. */
  readonly floating?: boolean;
  /** The size that it takes when it is offered none. */
  readonly size?: Pair;
  /** Its title when it asks what size to take, if not yet `title`. Terminals have none by then. */
  readonly earlyTitle?: string;
}
