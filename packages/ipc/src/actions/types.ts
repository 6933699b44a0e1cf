import type { MonitorSelector, WindowSelector, WorkspaceSelector } from "../selectors.ts";
import type { RuleEffects } from "../settings/types.ts";

export type Direction = "left" | "right" | "up" | "down";
export type Toggle = "on" | "off" | "toggle";

/** Pixels, or a share: of the focused monitor, or when `relative` of the present value. */
export type Length = number | `${number}%`;

interface OnWindow {
  /** Default: the focused window. */
  window?: WindowSelector | undefined;
}

interface Vector extends OnWindow {
  x: Length;
  y: Length;
  /** Adds to the present value, instead of replacing it. */
  relative?: boolean;
}

interface Keystroke extends OnWindow {
  /** Such as `CTRL SHIFT`; may be empty. */
  mods: string;
  key: string;
}

type Nothing = Record<never, never>;

/** Each action's fields. A `state` defaults to `toggle`, and `follow` to true. */
export interface ActionFields {
  /** Runs a shell line. `rules` apply to the window that it opens. */
  exec: { command: string; rules?: RuleEffects };
  /** Like `exec`, but a leading `[…]` is not read as rules. */
  execRaw: { command: string };

  closeWindow: OnWindow;
  killWindow: OnWindow;
  signalWindow: OnWindow & { signal: number };
  float: OnWindow & { state?: Toggle };
  togglePseudo: OnWindow;
  togglePin: OnWindow;
  fullscreen: { mode?: "fullscreen" | "maximized"; state?: Toggle };
  /** 0 none, 1 maximized, 2 fullscreen, -1 as it is. */
  fullscreenState: { internal: number; client: number };
  /** To a position in the layout of all monitors. */
  moveWindow: Vector;
  resizeWindow: Vector;
  centerWindow: Nothing;
  moveToWorkspace: OnWindow & { workspace: WorkspaceSelector; follow?: boolean };
  moveToMonitor: { monitor: MonitorSelector; follow?: boolean };
  /** With `groupAware` it enters or leaves a group on its way. */
  moveInDirection: { direction: Direction; groupAware?: boolean };
  swapInDirection: { direction: Direction };
  swapWith: { target: WindowSelector };
  swapNext: { previous?: boolean };
  alterZOrder: OnWindow & { position: "top" | "bottom" };
  /** `+name` sets, `-name` removes, `name` toggles. */
  tagWindow: OnWindow & { tag: string };
  /** Lua only. */
  clearTags: OnWindow;
  setProp: OnWindow & { prop: string; value: string | number | boolean };
  toggleSwallow: Nothing;
  /** For mouse binds. */
  dragWindow: Nothing;
  dragResize: { keepAspectRatio?: boolean };

  focusWindow: { window: WindowSelector };
  focusDirection: { direction: Direction };
  focusMonitor: { monitor: MonitorSelector };
  focusWorkspace: { workspace: WorkspaceSelector; onCurrentMonitor?: boolean };
  focusLast: Nothing;
  focusUrgentOrLast: Nothing;
  cycleNext: { previous?: boolean; only?: "tiled" | "floating" };

  /** `name` is without `special:`. */
  toggleSpecial: { name?: string };
  renameWorkspace: { workspace: number; name?: string };
  /** Lua only, from 0.56. */
  changeWorkspaceId: { workspace: WorkspaceSelector; id: number };
  /** Default: the focused workspace. */
  moveWorkspaceToMonitor: { workspace?: WorkspaceSelector; monitor: MonitorSelector };
  swapActiveWorkspaces: { first: MonitorSelector; second: MonitorSelector };

  toggleGroup: Nothing;
  cycleGroup: { previous?: boolean };
  /** Counts from 1; 0 is the last. */
  focusGroupMember: { index: number };
  moveInGroup: { previous?: boolean };
  moveIntoGroup: { direction: Direction; create?: boolean };
  moveOutOfGroup: OnWindow;
  lockGroups: { state?: Toggle };
  lockActiveGroup: { state?: Toggle };
  denyFromGroup: { state?: Toggle };

  moveCursor: { x: number; y: number };
  /** 0 bottom left, then anticlockwise. */
  moveCursorToCorner: { corner: number };
  pass: { window: WindowSelector };
  sendShortcut: Keystroke;
  sendKeyState: Keystroke & { state: "down" | "repeat" | "up" };
  globalShortcut: { name: string };
  /** `reset` leaves the submap. */
  submap: { name: string };
  /** From 0.56. */
  releaseInputCapture: Nothing;

  layoutMessage: { message: string };
  /** Default: every monitor. */
  dpms: { state?: Toggle; monitor?: MonitorSelector };
  /** Sends the `custom` event. */
  event: { data: string };
  forceIdle: { seconds: number };
  forceRendererReload: Nothing;
  /** Lua only, from 0.57. `hyprland.reload()` works everywhere. */
  reloadConfig: Nothing;
  exit: Nothing;
  noOp: Nothing;
}

export type ActionType = keyof ActionFields;

/** Something for Hyprland to do, as plain data: `{ type: "focusWorkspace", workspace: 4 }`. */
export type Action<T extends ActionType = ActionType> = {
  [K in T]: { type: K } & ActionFields[K];
}[T];
