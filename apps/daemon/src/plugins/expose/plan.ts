import { type Action, type Client, workspaceSelector, z } from "../../api.ts";
import { type Desktop, hideSpecial, monitorOf, sendWindow, when } from "../shared/desktop.ts";
import { add, placeWindow, screenBox, subtract } from "../shared/geometry.ts";
import { NotedBox, windowNotes } from "../shared/window-notes.ts";

const NAME = "exposed";
const WORKSPACE = `special:${NAME}`;

// A workspace ends when its last window leaves, so its name and monitor are noted too.
const Origin = z.object({
  workspace: z.union([z.number(), z.string()]),
  name: z.string(),
  monitor: z.string(),
  fullscreen: z.tuple([z.number(), z.number()]),
  /** From its monitor's corner. Hyprland shifts a floating window to fit each monitor. */
  floated: NotedBox.optional(),
});
type Origin = z.output<typeof Origin>;
const origins = windowNotes("expose", Origin);

const isExposed = (window: Client) => window.workspace.name === WORKSPACE;

export const isExposing = ({ windows, monitors }: Desktop) =>
  windows.some(isExposed) || monitors.some((one) => one.specialWorkspace.name === WORKSPACE);

function setFullscreen(window: string, [internal, client]: Origin["fullscreen"]): Action[] {
  return [
    { type: "focusWindow", window },
    { type: "fullscreenState", internal, client },
  ];
}

const cornerOf = (window: Client, desktop: Desktop) => screenBox(monitorOf(window, desktop)).at;

function originOf(window: Client, desktop: Desktop): Origin {
  const { workspace, floating, fullscreen, fullscreenClient, at, size } = window;
  const floated = { at: subtract(at, cornerOf(window, desktop)), size };
  return {
    workspace: workspaceSelector(workspace),
    name: workspace.name,
    monitor: monitorOf(window, desktop).name,
    fullscreen: [fullscreen, fullscreenClient],
    ...(floating && !fullscreen && { floated }),
  };
}

export function gather(desktop: Desktop, includeSpecial: boolean): Action[] {
  const here = desktop.focusedMonitor.activeWorkspace.address;
  const windows = desktop.windows.filter(
    ({ workspace, pinned }) =>
      workspace.address !== here && !pinned && (includeSpecial || !workspace.special),
  );
  const moves = windows.flatMap((window) => [
    ...origins.write(window, originOf(window, desktop)),
    sendWindow(window.address, WORKSPACE),
    // It would cover all the others.
    ...when(window.fullscreen, ...setFullscreen(window.address, [0, 0])),
  ]);
  // Focusing a window there has already shown the workspace.
  const isShown = windows.some(({ fullscreen }) => fullscreen);
  return [...moves, ...when(!isShown, { type: "toggleSpecial", name: NAME })];
}

/** Gives a workspace that had to be made again its monitor and its name. */
function rebuild({ workspace, name, monitor }: Origin, desktop: Desktop): Action[] {
  const survivors = [
    ...desktop.windows.map((window) => window.workspace),
    ...desktop.monitors.map((one) => one.activeWorkspace),
  ];
  if (survivors.some((one) => workspaceSelector(one) === workspace)) return [];
  const canMove =
    !String(workspace).startsWith("special") &&
    desktop.monitors.some((one) => one.name === monitor);
  return [
    ...when(canMove, { type: "moveWorkspaceToMonitor", workspace, monitor }),
    ...(typeof workspace === "number" && name !== String(workspace)
      ? [{ type: "renameWorkspace", workspace, name } as const]
      : []),
  ];
}

/** Sends each window home. One that was opened in the meantime stays on this monitor. */
export function sendHome(desktop: Desktop): Action[] {
  const here = workspaceSelector(desktop.focusedMonitor.activeWorkspace);
  const exposed = desktop.windows
    .filter(isExposed)
    .map((window) => ({ address: window.address, origin: origins.read(window) }));
  const homes = new Map(exposed.map(({ origin }) => [origin?.workspace, origin]));
  const fullscreen = exposed.filter(({ origin }) => origin?.fullscreen[0]);
  const plain = exposed.filter((one) => !fullscreen.includes(one));
  return [
    ...hideSpecial(WORKSPACE, desktop),
    ...plain.map(({ address, origin }) => sendWindow(address, origin?.workspace ?? here)),
    // Only the focused window can be made full-screen, so that is done before it leaves.
    ...fullscreen.flatMap(({ address, origin }, index) => [
      ...setFullscreen(address, origin?.fullscreen ?? [0, 0]),
      ...when(index === fullscreen.length - 1, { type: "toggleSpecial", name: NAME }),
      sendWindow(address, origin?.workspace ?? here),
    ]),
    ...[...homes.values()].flatMap((origin) => (origin ? rebuild(origin, desktop) : [])),
  ];
}

/** For when the windows are home, and it is known which monitor that is on. */
export function settle(desktop: Desktop): Action[] {
  return desktop.windows.flatMap((window) => {
    const { floated, workspace } = origins.read(window) ?? {};
    const isHome = window.floating && workspaceSelector(window.workspace) === workspace;
    if (!floated || !isHome) return origins.erase(window);
    const at = add(cornerOf(window, desktop), floated.at);
    return [...placeWindow(window.address, { ...floated, at }), ...origins.erase(window)];
  });
}
