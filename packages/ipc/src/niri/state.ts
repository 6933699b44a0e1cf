import type {
  NiriCast,
  NiriEvent,
  NiriKeyboardLayouts,
  NiriWindow,
  NiriWorkspace,
} from "./model.ts";

/**
 * What the event stream has told so far. Niri does not send its parts at once, so for a moment a
 * window may name a workspace that is gone.
 */
export interface NiriState {
  readonly workspaces: readonly NiriWorkspace[];
  readonly windows: readonly NiriWindow[];
  /** The names of the outputs that are on. */
  readonly outputs: readonly string[];
  readonly keyboardLayouts: NiriKeyboardLayouts;
  readonly overviewOpen: boolean;
  readonly configFailed: boolean;
  readonly casts: readonly NiriCast[];
}

export const emptyState: NiriState = {
  workspaces: [],
  windows: [],
  outputs: [],
  keyboardLayouts: { names: [], current_idx: 0 },
  overviewOpen: false,
  configFailed: false,
  casts: [],
};

/** An event about an id that we do not know changes nothing. */
export function applyEvent(state: NiriState, { name, data }: NiriEvent): NiriState {
  const { workspaces, windows, casts } = state;
  switch (name) {
    case "WorkspacesChanged": {
      const outputs = new Set(data.workspaces.flatMap(({ output }) => output ?? []));
      return { ...state, workspaces: data.workspaces, outputs: [...outputs].sort() };
    }
    case "WorkspaceUrgencyChanged":
      return { ...state, workspaces: patch(workspaces, data.id, { is_urgent: data.urgent }) };
    case "WorkspaceActivated":
      return { ...state, workspaces: activate(workspaces, data) };
    case "WorkspaceActiveWindowChanged": {
      const { workspace_id, active_window_id } = data;
      return { ...state, workspaces: patch(workspaces, workspace_id, { active_window_id }) };
    }
    case "WindowsChanged":
      return { ...state, windows: data.windows };
    case "WindowOpenedOrChanged": {
      const all = put(windows, data.window, "id");
      return { ...state, windows: data.window.is_focused ? focus(all, data.window.id) : all };
    }
    case "WindowClosed":
      return { ...state, windows: windows.filter(({ id }) => id !== data.id) };
    case "WindowFocusChanged":
      return { ...state, windows: focus(windows, data.id) };
    case "WindowFocusTimestampChanged":
      return { ...state, windows: patch(windows, data.id, data) };
    case "WindowUrgencyChanged":
      return { ...state, windows: patch(windows, data.id, { is_urgent: data.urgent }) };
    case "WindowLayoutsChanged": {
      const changed = data.changes.reduce(
        (all, [id, layout]) => patch(all, id, { layout }),
        windows,
      );
      return { ...state, windows: changed };
    }
    case "KeyboardLayoutsChanged":
      return { ...state, keyboardLayouts: data.keyboard_layouts };
    case "KeyboardLayoutSwitched":
      return { ...state, keyboardLayouts: { ...state.keyboardLayouts, current_idx: data.idx } };
    case "OverviewOpenedOrClosed":
      return { ...state, overviewOpen: data.is_open };
    case "ConfigLoaded":
      return { ...state, configFailed: data.failed };
    case "CastsChanged":
      return { ...state, casts: data.casts };
    case "CastStartedOrChanged":
      return { ...state, casts: put(casts, data.cast, "stream_id") };
    case "CastStopped":
      return { ...state, casts: casts.filter(({ stream_id }) => stream_id !== data.stream_id) };
    default:
      return state;
  }
}

export function outputEvents(before: NiriState, after: NiriState): NiriEvent[] {
  const onlyIn = (one: NiriState, other: NiriState) =>
    one.outputs.filter((name) => !other.outputs.includes(name)).map((name) => ({ name }));
  return [
    ...onlyIn(before, after).map((data) => ({ name: "OutputRemoved" as const, data })),
    ...onlyIn(after, before).map((data) => ({ name: "OutputAdded" as const, data })),
  ];
}

function activate(all: readonly NiriWorkspace[], event: { id: number; focused: boolean }) {
  const target = all.find(({ id }) => id === event.id);
  if (!target) return all;
  return all.map((workspace) => ({
    ...workspace,
    is_active: workspace.output === target.output ? workspace === target : workspace.is_active,
    is_focused: event.focused ? workspace === target : workspace.is_focused,
  }));
}

function focus(windows: readonly NiriWindow[], id: number | null) {
  return windows.map((window) => ({ ...window, is_focused: window.id === id }));
}

function patch<Item extends { id: number }>(
  all: readonly Item[],
  id: number,
  change: NoInfer<Partial<Item>>,
): readonly Item[] {
  return all.map((item) => (item.id === id ? { ...item, ...change } : item));
}

function put<Item>(all: readonly Item[], item: Item, key: keyof Item) {
  const index = all.findIndex((other) => other[key] === item[key]);
  return index < 0 ? [...all, item] : all.with(index, item);
}
