import { type Action, type Client, type Monitor, z } from "../../api.ts";
import { type Desktop, leaveFullscreen, monitorOf, when } from "../shared/desktop.ts";
import { add, type Box, eachAxis, placeWindow, screenBox, subtract } from "../shared/geometry.ts";
import { NotedBox, windowNotes } from "../shared/window-notes.ts";
import type { Config } from "./config.ts";

/** The user's own window rules may match it. */
export const STYLE_TAG = "layout_center";

const notes = windowNotes(
  "layout_center",
  /** Where it was, from its monitor's corner, if it floated before it was centred. */
  z.object({ floated: NotedBox.optional() }),
);

/** The layout is on in each workspace that has such a window. */
export const isCentred = (window: Client) => window.floating && notes.read(window) !== undefined;

function centredBox(monitor: Monitor, { margin, offset }: Config): Box {
  const screen = screenBox(monitor);
  const shift = typeof offset === "string" ? offset.trim().split(/\s+/).map(Number) : offset;
  const gap = eachAxis(
    (axis) => (typeof margin === "number" ? margin : margin[axis]) / (monitor.scale || 1),
  );
  return {
    at: eachAxis((axis) => Math.trunc(screen.at[axis] + gap[axis] + (shift[axis] ?? 0))),
    size: eachAxis((axis) => Math.trunc(screen.size[axis] - 2 * gap[axis])),
  };
}

function centre(window: Client, desktop: Desktop, config: Config): Action[] {
  const { address, at, size, floating, fullscreen } = window;
  const monitor = monitorOf(window, desktop);
  const floated = { at: subtract(at, screenBox(monitor).at), size };
  return [
    ...when(fullscreen, { type: "focusWindow", window: address }, ...leaveFullscreen(window)),
    ...notes.write(window, floating && !fullscreen ? { floated } : {}),
    { type: "float", window: address, state: "on" },
    { type: "tagWindow", window: address, tag: `+${STYLE_TAG}` },
    ...placeWindow(address, centredBox(monitor, config)),
  ];
}

/** Makes it an ordinary window again, as it was. */
function release(window: Client, desktop: Desktop): Action[] {
  const { address, floating, fullscreen } = window;
  const floated = notes.read(window)?.floated;
  const corner = screenBox(monitorOf(window, desktop)).at;
  return [
    ...(floated
      ? when(
          floating && !fullscreen,
          ...placeWindow(address, { ...floated, at: add(corner, floated.at) }),
        )
      : when(floating, { type: "float", window: address, state: "off" })),
    { type: "tagWindow", window: address, tag: `-${STYLE_TAG}` },
    ...notes.erase(window),
  ];
}

export const releaseAll = (desktop: Desktop, only = (_: Client) => true) =>
  desktop.windows
    .filter((window) => notes.read(window) && only(window))
    .flatMap((window) => release(window, desktop));

export const focusedWorkspace = ({ focusedWindow, focusedMonitor }: Desktop) =>
  (focusedWindow?.workspace ?? focusedMonitor.activeWorkspace).address;

const windowsOn = (workspace: string, { windows }: Desktop) =>
  windows.filter((window) => window.workspace.address === workspace);

export const centredOn = (workspace: string, desktop: Desktop) =>
  windowsOn(workspace, desktop).find(isCentred);

const turnOff = (workspace: string, desktop: Desktop) =>
  releaseAll(desktop, (window) => window.workspace.address === workspace);

/** The tiled window after or before an address. No other order holds while windows float in turn. */
function neighbour(address: string, direction: number, workspace: string, desktop: Desktop) {
  const ring = windowsOn(workspace, desktop)
    .filter((window) => !window.floating && !window.hidden)
    .sort((a, b) => (a.address < b.address ? -direction : direction));
  return ring.find((window) => window.address > address === direction > 0) ?? ring[0];
}

function handOver(window: Client, desktop: Desktop, config: Config): Action[] {
  const workspace = window.workspace.address;
  return [
    ...releaseAll(desktop, (other) => other !== window && other.workspace.address === workspace),
    ...when(workspace === focusedWorkspace(desktop), {
      type: "focusWindow",
      window: window.address,
    }),
    ...centre(window, desktop, config),
  ];
}

export function toggle(desktop: Desktop, config: Config): Action[] {
  const workspace = focusedWorkspace(desktop);
  if (centredOn(workspace, desktop)) return turnOff(workspace, desktop);
  return desktop.focusedWindow ? centre(desktop.focusedWindow, desktop, config) : [];
}

export function cycle(centred: Client, direction: number, desktop: Desktop, config: Config) {
  const workspace = centred.workspace.address;
  const next = neighbour(centred.address, direction, workspace, desktop);
  return next ? handOver(next, desktop, config) : turnOff(workspace, desktop);
}

export function afterOpening(address: string, desktop: Desktop, config: Config): Action[] {
  const opened = desktop.windows.find((window) => window.address === address);
  if (!opened || opened.floating) return [];
  const workspace = opened.workspace.address;
  const centred = centredOn(workspace, desktop);
  if (!centred) return [];
  if (config.on_new_client === "close") return turnOff(workspace, desktop);
  if (config.on_new_client === "focus") return handOver(opened, desktop, config);
  const window = centred.address;
  return when(workspace === focusedWorkspace(desktop), { type: "focusWindow", window });
}

/** `centredIn` is the workspace whose centre the closed window was, if any. */
export function afterClosing(
  { address, centredIn }: { address: string; centredIn: string | undefined },
  desktop: Desktop,
  config: Config,
): Action[] {
  const workspace = centredIn ?? focusedWorkspace(desktop);
  const candidates = windowsOn(workspace, desktop).filter(({ floating }) => !floating);
  if (centredIn === undefined) {
    return windowsOn(workspace, desktop).length < 2 ? turnOff(workspace, desktop) : [];
  }
  const heir = candidates.length >= 2 && neighbour(address, 1, workspace, desktop);
  return heir && !centredOn(workspace, desktop) ? handOver(heir, desktop, config) : [];
}

/** Takes the focus back from a window behind. Dialogs and scratchpads float, and may keep it. */
export function recaptureFocus(desktop: Desktop): Action[] {
  const centred = centredOn(focusedWorkspace(desktop), desktop);
  if (!centred || desktop.focusedWindow?.floating !== false) return [];
  // `expose` gathers it with the others on a special workspace, where any may be chosen.
  if (centred.workspace.special) return [];
  return [{ type: "focusWindow", window: centred.address }];
}
