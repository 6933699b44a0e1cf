// Niri's replies and events, spelled as on the wire. Follows the niri-ipc crate, version 25.11.

export type Transform =
  "Normal" | "90" | "180" | "270" | "Flipped" | "Flipped90" | "Flipped180" | "Flipped270";

type Pair = readonly [number, number];

export interface NiriOutput {
  readonly name: string;
  readonly make: string;
  readonly model: string;
  readonly serial: string | null;
  /** In millimetres. */
  readonly physical_size: Pair | null;
  readonly modes: readonly NiriMode[];
  /** An index into `modes`; null while the output is off. */
  readonly current_mode: number | null;
  readonly is_custom_mode: boolean;
  readonly vrr_supported: boolean;
  readonly vrr_enabled: boolean;
  /** Null while the output is off. */
  readonly logical: {
    readonly x: number;
    readonly y: number;
    readonly width: number;
    readonly height: number;
    readonly scale: number;
    readonly transform: Transform;
  } | null;
}

export interface NiriMode {
  readonly width: number;
  readonly height: number;
  /** In millihertz. */
  readonly refresh_rate: number;
  readonly is_preferred: boolean;
}

export interface NiriWorkspace {
  readonly id: number;
  /** Its place on its output, from 1. Unlike `id`, it changes as workspaces move. */
  readonly idx: number;
  readonly name: string | null;
  readonly output: string | null;
  readonly is_urgent: boolean;
  readonly is_active: boolean;
  readonly is_focused: boolean;
  readonly active_window_id: number | null;
}

export interface NiriWindow {
  readonly id: number;
  readonly title: string | null;
  readonly app_id: string | null;
  readonly pid: number | null;
  readonly workspace_id: number | null;
  readonly is_focused: boolean;
  readonly is_floating: boolean;
  readonly is_urgent: boolean;
  readonly layout: {
    /** Column and row, from 1; null when floating. */
    readonly pos_in_scrolling_layout: Pair | null;
    readonly tile_size: Pair;
    readonly window_size: Pair;
    readonly tile_pos_in_workspace_view: Pair | null;
    readonly window_offset_in_tile: Pair;
  };
  readonly focus_timestamp: { readonly secs: number; readonly nanos: number } | null;
}

export interface NiriLayer {
  readonly namespace: string;
  readonly output: string;
  readonly layer: "Background" | "Bottom" | "Top" | "Overlay";
  readonly keyboard_interactivity: "None" | "Exclusive" | "OnDemand";
}

export interface NiriKeyboardLayouts {
  readonly names: readonly string[];
  readonly current_idx: number;
}

export interface NiriCast {
  readonly stream_id: number;
  readonly session_id: number;
  readonly kind: "PipeWire" | "WlrScreencopy";
  readonly target:
    | { readonly Nothing: Record<string, never> }
    | { readonly Output: { readonly name: string } }
    | { readonly Window: { readonly id: number } };
  readonly is_dynamic_target: boolean;
  readonly is_active: boolean;
  readonly pid: number | null;
  readonly pw_node_id: number | null;
}

/** What each query answers. */
export interface NiriQueries {
  Version: string;
  Outputs: Readonly<Record<string, NiriOutput>>;
  Workspaces: readonly NiriWorkspace[];
  Windows: readonly NiriWindow[];
  Layers: readonly NiriLayer[];
  KeyboardLayouts: NiriKeyboardLayouts;
  FocusedOutput: NiriOutput | null;
  FocusedWindow: NiriWindow | null;
  /** Waits for the user's click; null if they cancel. */
  PickWindow: NiriWindow | null;
  /** Waits for the user's click; null if they cancel. Channels run from 0 to 1. */
  PickColor: { readonly rgb: readonly [number, number, number] } | null;
  OverviewState: { readonly is_open: boolean };
  Casts: readonly NiriCast[];
}

/** The events that Niri sends. */
interface NiriWireEvents {
  WorkspacesChanged: { workspaces: readonly NiriWorkspace[] };
  WorkspaceUrgencyChanged: { id: number; urgent: boolean };
  WorkspaceActivated: { id: number; focused: boolean };
  WorkspaceActiveWindowChanged: { workspace_id: number; active_window_id: number | null };
  WindowsChanged: { windows: readonly NiriWindow[] };
  WindowOpenedOrChanged: { window: NiriWindow };
  WindowClosed: { id: number };
  WindowFocusChanged: { id: number | null };
  WindowFocusTimestampChanged: { id: number; focus_timestamp: NiriWindow["focus_timestamp"] };
  WindowUrgencyChanged: { id: number; urgent: boolean };
  WindowLayoutsChanged: { changes: readonly (readonly [number, NiriWindow["layout"]])[] };
  KeyboardLayoutsChanged: { keyboard_layouts: NiriKeyboardLayouts };
  KeyboardLayoutSwitched: { idx: number };
  OverviewOpenedOrClosed: { is_open: boolean };
  ConfigLoaded: { failed: boolean };
  ScreenshotCaptured: { path: string | null };
  CastsChanged: { casts: readonly NiriCast[] };
  CastStartedOrChanged: { cast: NiriCast };
  CastStopped: { stream_id: number };
}

/** Niri's own events, and those that we work out. */
export interface NiriEvents extends NiriWireEvents {
  /** Plugged in or turned on. Niri has no event for it, but each output that is on has a workspace. */
  OutputAdded: { name: string };
  /** Unplugged or turned off. */
  OutputRemoved: { name: string };
  /** Niri has gone, and no event follows. */
  Disconnected: { reason: string };
}

export type NiriEventName = keyof NiriEvents;

export const niriEventNames: readonly NiriEventName[] = [
  "WorkspacesChanged",
  "WorkspaceUrgencyChanged",
  "WorkspaceActivated",
  "WorkspaceActiveWindowChanged",
  "WindowsChanged",
  "WindowOpenedOrChanged",
  "WindowClosed",
  "WindowFocusChanged",
  "WindowFocusTimestampChanged",
  "WindowUrgencyChanged",
  "WindowLayoutsChanged",
  "KeyboardLayoutsChanged",
  "KeyboardLayoutSwitched",
  "OverviewOpenedOrClosed",
  "ConfigLoaded",
  "ScreenshotCaptured",
  "CastsChanged",
  "CastStartedOrChanged",
  "CastStopped",
  "OutputAdded",
  "OutputRemoved",
  "Disconnected",
];

export type NiriEvent = {
  [Name in NiriEventName]: { readonly name: Name; readonly data: NiriEvents[Name] };
}[NiriEventName];
