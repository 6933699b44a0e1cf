// What serde accepts as a `niri_ipc::Request`, but that unknown fields are refused, not skipped.
const bool = (value) => typeof value === "boolean";
const string = (value) => typeof value === "string";
const f64 = (value) => typeof value === "number";
const integer = (min, max) => (value) => Number.isInteger(value) && value >= min && value <= max;
const [u8, u16, u64] = [8, 16, 64].map((bits) => integer(0, 2 ** bits - 1));
const i32 = integer(-(2 ** 31), 2 ** 31 - 1);
const option = (check) => (value) => value === undefined || value === null || check(value);
const list = (check) => (value) => Array.isArray(value) && value.every(check);
const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

const struct = (fields) => (value) =>
  isObject(value) &&
  Object.keys(value).every((key) => Object.hasOwn(fields, key)) &&
  Object.keys(fields).every((key) => fields[key](value[key]));

/** A variant without data, given as null, is a bare string on the wire. */
const variants = (table) => (value) => {
  if (typeof value === "string") return table[value] === null;
  const [name, ...others] = isObject(value) ? Object.keys(value) : [];
  return others.length === 0 && Object.hasOwn(table, name) && Boolean(table[name]?.(value[name]));
};

const each = (names, check) =>
  Object.fromEntries(
    names
      .trim()
      .split(/\s+/)
      .map((name) => [name, check]),
  );

const workspace = variants({ Id: u64, Index: u8, Name: string });
const proportions = each("SetProportion AdjustProportion", f64);
const sizeChange = variants({ ...each("SetFixed AdjustFixed", i32), ...proportions });
const positionChange = variants({ ...each("SetFixed AdjustFixed", f64), ...proportions });

const PLAIN_ACTIONS = `
  PowerOffMonitors PowerOnMonitors ToggleKeyboardShortcutsInhibit FocusWindowPrevious
  FocusColumnLeft FocusColumnRight FocusColumnFirst FocusColumnLast FocusColumnRightOrFirst
  FocusColumnLeftOrLast FocusWindowOrMonitorUp FocusWindowOrMonitorDown FocusColumnOrMonitorLeft
  FocusColumnOrMonitorRight FocusWindowDown FocusWindowUp FocusWindowDownOrColumnLeft
  FocusWindowDownOrColumnRight FocusWindowUpOrColumnLeft FocusWindowUpOrColumnRight
  FocusWindowOrWorkspaceDown FocusWindowOrWorkspaceUp FocusWindowTop FocusWindowBottom
  FocusWindowDownOrTop FocusWindowUpOrBottom MoveColumnLeft MoveColumnRight MoveColumnToFirst
  MoveColumnToLast MoveColumnLeftOrToMonitorLeft MoveColumnRightOrToMonitorRight MoveWindowDown
  MoveWindowUp MoveWindowDownOrToWorkspaceDown MoveWindowUpOrToWorkspaceUp
  ConsumeWindowIntoColumn ExpelWindowFromColumn SwapWindowRight SwapWindowLeft
  ToggleColumnTabbedDisplay CenterColumn CenterVisibleColumns FocusWorkspaceDown
  FocusWorkspaceUp FocusWorkspacePrevious MoveWorkspaceDown MoveWorkspaceUp FocusMonitorLeft
  FocusMonitorRight FocusMonitorDown FocusMonitorUp FocusMonitorPrevious FocusMonitorNext
  MoveWindowToMonitorLeft MoveWindowToMonitorRight MoveWindowToMonitorDown MoveWindowToMonitorUp
  MoveWindowToMonitorPrevious MoveWindowToMonitorNext MoveColumnToMonitorLeft
  MoveColumnToMonitorRight MoveColumnToMonitorDown MoveColumnToMonitorUp
  MoveColumnToMonitorPrevious MoveColumnToMonitorNext SwitchPresetColumnWidth
  SwitchPresetColumnWidthBack MaximizeColumn ExpandColumnToAvailableWidth ShowHotkeyOverlay
  MoveWorkspaceToMonitorLeft MoveWorkspaceToMonitorRight MoveWorkspaceToMonitorDown
  MoveWorkspaceToMonitorUp MoveWorkspaceToMonitorPrevious MoveWorkspaceToMonitorNext
  ToggleDebugTint DebugToggleOpaqueRegions DebugToggleDamage FocusFloating FocusTiling
  SwitchFocusBetweenFloatingAndTiling ClearDynamicCastTarget ToggleOverview OpenOverview
  CloseOverview LoadConfigFile`;

const WINDOW_ACTIONS = `
  CloseWindow FullscreenWindow ToggleWindowedFullscreen ConsumeOrExpelWindowLeft
  ConsumeOrExpelWindowRight CenterWindow ResetWindowHeight SwitchPresetWindowWidth
  SwitchPresetWindowWidthBack SwitchPresetWindowHeight SwitchPresetWindowHeightBack
  MaximizeWindowToEdges ToggleWindowFloating MoveWindowToFloating MoveWindowToTiling
  ToggleWindowRuleOpacity SetDynamicCastWindow`;

const action = variants({
  ...each(PLAIN_ACTIONS, struct({})),
  ...each(WINDOW_ACTIONS, struct({ id: option(u64) })),
  Quit: struct({ skip_confirmation: bool }),
  Spawn: struct({ command: list(string) }),
  SpawnSh: struct({ command: string }),
  DoScreenTransition: struct({ delay_ms: option(u16) }),
  Screenshot: struct({ show_pointer: bool, path: option(string) }),
  ScreenshotScreen: struct({ write_to_disk: bool, show_pointer: bool, path: option(string) }),
  ScreenshotWindow: struct({
    id: option(u64),
    write_to_disk: bool,
    show_pointer: bool,
    path: option(string),
  }),
  FocusWindow: struct({ id: u64 }),
  FocusWindowInColumn: struct({ index: u8 }),
  FocusColumn: struct({ index: u64 }),
  MoveColumnToIndex: struct({ index: u64 }),
  SetColumnDisplay: struct({ display: variants({ Normal: null, Tabbed: null }) }),
  FocusWorkspace: struct({ reference: workspace }),
  MoveWindowToWorkspaceDown: struct({ focus: bool }),
  MoveWindowToWorkspaceUp: struct({ focus: bool }),
  MoveWindowToWorkspace: struct({ window_id: option(u64), reference: workspace, focus: bool }),
  MoveColumnToWorkspaceDown: struct({ focus: bool }),
  MoveColumnToWorkspaceUp: struct({ focus: bool }),
  MoveColumnToWorkspace: struct({ reference: workspace, focus: bool }),
  MoveWorkspaceToIndex: struct({ index: u64, reference: option(workspace) }),
  SetWorkspaceName: struct({ name: string, workspace: option(workspace) }),
  UnsetWorkspaceName: struct({ reference: option(workspace) }),
  FocusMonitor: struct({ output: string }),
  MoveWindowToMonitor: struct({ id: option(u64), output: string }),
  MoveColumnToMonitor: struct({ output: string }),
  SetWindowWidth: struct({ id: option(u64), change: sizeChange }),
  SetWindowHeight: struct({ id: option(u64), change: sizeChange }),
  SetColumnWidth: struct({ change: sizeChange }),
  SwitchLayout: struct({ layout: variants({ Next: null, Prev: null, Index: u8 }) }),
  MoveWorkspaceToMonitor: struct({ output: string, reference: option(workspace) }),
  MoveFloatingWindow: struct({ id: option(u64), x: positionChange, y: positionChange }),
  SetDynamicCastMonitor: struct({ output: option(string) }),
  StopCast: struct({ session_id: u64 }),
  ToggleWindowUrgent: struct({ id: u64 }),
  SetWindowUrgent: struct({ id: u64 }),
  UnsetWindowUrgent: struct({ id: u64 }),
});

const setting = (check) => variants({ Automatic: null, Specific: check });
const mode = struct({ width: u16, height: u16, refresh: option(f64) });
const transform = variants(each("Normal 90 180 270 Flipped Flipped90 Flipped180 Flipped270", null));

const outputAction = variants({
  Off: null,
  On: null,
  Mode: struct({ mode: setting(mode) }),
  CustomMode: struct({ mode }),
  Modeline: struct({
    clock: f64,
    ...each("hdisplay hsync_start hsync_end htotal vdisplay vsync_start vsync_end vtotal", u16),
    hsync_polarity: variants(each("PHSync NHSync", null)),
    vsync_polarity: variants(each("PVSync NVSync", null)),
  }),
  Scale: struct({ scale: setting(f64) }),
  Transform: struct({ transform }),
  Position: struct({ position: setting(struct({ x: i32, y: i32 })) }),
  Vrr: struct({ vrr: struct({ vrr: bool, on_demand: bool }) }),
});

export const isRequest = variants({
  ...each("Version Outputs Workspaces Windows Layers KeyboardLayouts FocusedOutput", null),
  ...each("FocusedWindow PickWindow PickColor EventStream ReturnError OverviewState Casts", null),
  Action: action,
  Output: struct({ output: string, action: outputAction }),
});
