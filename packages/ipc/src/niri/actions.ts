import type { Transform } from "./model.ts";

/** One variant of a Rust enum, as serde writes it: an object whose only key is the variant's name. */
export type Variant<Fields> = { [Name in keyof Fields]: Pick<Fields, Name> }[keyof Fields];

type SizeChange = Variant<
  Record<"SetFixed" | "SetProportion" | "AdjustFixed" | "AdjustProportion", number>
>;
type PositionChange = SizeChange;
type WorkspaceReference = { Id: number } | { Index: number } | { Name: string };

type MonitorAction =
  `${"Focus" | "MoveWindowTo" | "MoveColumnTo" | "MoveWorkspaceTo"}Monitor${"Left" | "Right" | "Down" | "Up" | "Previous" | "Next"}`;

type PlainAction =
  | MonitorAction
  | "PowerOffMonitors"
  | "PowerOnMonitors"
  | "ToggleKeyboardShortcutsInhibit"
  | "FocusWindowPrevious"
  | "FocusColumnLeft"
  | "FocusColumnRight"
  | "FocusColumnFirst"
  | "FocusColumnLast"
  | "FocusColumnRightOrFirst"
  | "FocusColumnLeftOrLast"
  | "FocusWindowOrMonitorUp"
  | "FocusWindowOrMonitorDown"
  | "FocusColumnOrMonitorLeft"
  | "FocusColumnOrMonitorRight"
  | "FocusWindowDown"
  | "FocusWindowUp"
  | "FocusWindowDownOrColumnLeft"
  | "FocusWindowDownOrColumnRight"
  | "FocusWindowUpOrColumnLeft"
  | "FocusWindowUpOrColumnRight"
  | "FocusWindowOrWorkspaceDown"
  | "FocusWindowOrWorkspaceUp"
  | "FocusWindowTop"
  | "FocusWindowBottom"
  | "FocusWindowDownOrTop"
  | "FocusWindowUpOrBottom"
  | "MoveColumnLeft"
  | "MoveColumnRight"
  | "MoveColumnToFirst"
  | "MoveColumnToLast"
  | "MoveColumnLeftOrToMonitorLeft"
  | "MoveColumnRightOrToMonitorRight"
  | "MoveWindowDown"
  | "MoveWindowUp"
  | "MoveWindowDownOrToWorkspaceDown"
  | "MoveWindowUpOrToWorkspaceUp"
  | "ConsumeWindowIntoColumn"
  | "ExpelWindowFromColumn"
  | "SwapWindowRight"
  | "SwapWindowLeft"
  | "ToggleColumnTabbedDisplay"
  | "CenterColumn"
  | "CenterVisibleColumns"
  | "FocusWorkspaceDown"
  | "FocusWorkspaceUp"
  | "FocusWorkspacePrevious"
  | "MoveWorkspaceDown"
  | "MoveWorkspaceUp"
  | "SwitchPresetColumnWidth"
  | "SwitchPresetColumnWidthBack"
  | "MaximizeColumn"
  | "ExpandColumnToAvailableWidth"
  | "ShowHotkeyOverlay"
  | "ToggleDebugTint"
  | "DebugToggleOpaqueRegions"
  | "DebugToggleDamage"
  | "FocusFloating"
  | "FocusTiling"
  | "SwitchFocusBetweenFloatingAndTiling"
  | "ClearDynamicCastTarget"
  | "ToggleOverview"
  | "OpenOverview"
  | "CloseOverview"
  | "LoadConfigFile";

/** These act on the focused window unless they are given an `id`. */
type WindowAction =
  | "CloseWindow"
  | "FullscreenWindow"
  | "ToggleWindowedFullscreen"
  | "ConsumeOrExpelWindowLeft"
  | "ConsumeOrExpelWindowRight"
  | "CenterWindow"
  | "ResetWindowHeight"
  | "SwitchPresetWindowWidth"
  | "SwitchPresetWindowWidthBack"
  | "SwitchPresetWindowHeight"
  | "SwitchPresetWindowHeightBack"
  | "MaximizeWindowToEdges"
  | "ToggleWindowFloating"
  | "MoveWindowToFloating"
  | "MoveWindowToTiling"
  | "ToggleWindowRuleOpacity"
  | "SetDynamicCastWindow";

interface NiriActionFields
  extends Record<PlainAction, Record<string, never>>,
    Record<WindowAction, { id?: number | null }> {
  Quit: { skip_confirmation: boolean };
  Spawn: { command: readonly string[] };
  SpawnSh: { command: string };
  DoScreenTransition: { delay_ms?: number | null };
  Screenshot: { show_pointer: boolean; path?: string | null };
  ScreenshotScreen: { write_to_disk: boolean; show_pointer: boolean; path?: string | null };
  ScreenshotWindow: {
    id?: number | null;
    write_to_disk: boolean;
    show_pointer: boolean;
    path?: string | null;
  };
  FocusWindow: { id: number };
  FocusWindowInColumn: { index: number };
  FocusColumn: { index: number };
  MoveColumnToIndex: { index: number };
  SetColumnDisplay: { display: "Normal" | "Tabbed" };
  FocusWorkspace: { reference: WorkspaceReference };
  MoveWindowToWorkspaceDown: { focus: boolean };
  MoveWindowToWorkspaceUp: { focus: boolean };
  MoveWindowToWorkspace: {
    window_id?: number | null;
    reference: WorkspaceReference;
    focus: boolean;
  };
  MoveColumnToWorkspaceDown: { focus: boolean };
  MoveColumnToWorkspaceUp: { focus: boolean };
  MoveColumnToWorkspace: { reference: WorkspaceReference; focus: boolean };
  MoveWorkspaceToIndex: { index: number; reference?: WorkspaceReference | null };
  SetWorkspaceName: { name: string; workspace?: WorkspaceReference | null };
  UnsetWorkspaceName: { reference?: WorkspaceReference | null };
  FocusMonitor: { output: string };
  MoveWindowToMonitor: { id?: number | null; output: string };
  MoveColumnToMonitor: { output: string };
  SetWindowWidth: { id?: number | null; change: SizeChange };
  SetWindowHeight: { id?: number | null; change: SizeChange };
  SetColumnWidth: { change: SizeChange };
  SwitchLayout: { layout: "Next" | "Prev" | { Index: number } };
  MoveWorkspaceToMonitor: { output: string; reference?: WorkspaceReference | null };
  MoveFloatingWindow: { id?: number | null; x: PositionChange; y: PositionChange };
  SetDynamicCastMonitor: { output?: string | null };
  StopCast: { session_id: number };
  ToggleWindowUrgent: { id: number };
  SetWindowUrgent: { id: number };
  UnsetWindowUrgent: { id: number };
}

/** Such as `{ FocusWindow: { id: 12 } }` or `{ ToggleOverview: {} }`. */
export type NiriAction = Variant<NiriActionFields>;

type Setting<Value> = "Automatic" | { Specific: Value };
type Timing = `${"h" | "v"}${"display" | "sync_start" | "sync_end" | "total"}`;

export type NiriOutputAction =
  | "Off"
  | "On"
  | Variant<{
      /** `refresh` is in hertz, and must equal a listed mode's to three decimals. */
      Mode: { mode: Setting<{ width: number; height: number; refresh?: number | null }> };
      CustomMode: { mode: { width: number; height: number; refresh: number } };
      Modeline: Record<"clock" | Timing, number> & {
        hsync_polarity: "PHSync" | "NHSync";
        vsync_polarity: "PVSync" | "NVSync";
      };
      Scale: { scale: Setting<number> };
      Transform: { transform: Transform };
      Position: { position: Setting<{ x: number; y: number }> };
      Vrr: { vrr: { vrr: boolean; on_demand: boolean } };
    }>;
