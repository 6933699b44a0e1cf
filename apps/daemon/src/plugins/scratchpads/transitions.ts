import type { Client, Monitor } from "../../api.ts";
import { add, type Box, type Point, screenBox, subtract } from "../shared/geometry.ts";
import { onMonitor, type Pad } from "./config.ts";
import { type Draft, isMovable } from "./draft.ts";
import {
  alongEdges,
  configuredPosition,
  configuredSize,
  exitDirection,
  fitInto,
  isSame,
  offScreen,
  slideDistance,
  withinSight,
} from "./geometry.ts";
import { HIDDEN, hidingPlace, isHidingPlace, isShown, type Members } from "./membership.ts";

/** Where the user left a scratchpad. */
export interface Spot {
  monitor: string;
  /** From the monitor's corner. */
  at: Point;
}

function forcedMonitor(draft: Draft, pad: Pad) {
  const { force_monitor: name } = onMonitor(pad, draft.focusedMonitor);
  return draft.monitors.find((monitor) => monitor.name === name);
}

/** The one monitor that a show is about: its options, size and position all come from it. */
export const targetMonitor = (draft: Draft, pad: Pad) =>
  forcedMonitor(draft, pad) ?? draft.focusedMonitor;

const displays = (monitor: Monitor | undefined, { workspace }: Client) =>
  [monitor?.activeWorkspace.name, monitor?.specialWorkspace.name].includes(workspace.name);

/** Whether `toggle` hides it. If not, it is shown, or fetched from wherever it is. */
export function isAtHand(draft: Draft, pad: Pad, members: Members) {
  const anywhere = onMonitor(pad, draft.focusedMonitor).alt_toggle || forcedMonitor(draft, pad);
  const monitors = anywhere ? draft.monitors : [draft.focusedMonitor];
  return isShown(members) && monitors.some((monitor) => displays(monitor, members.main));
}

/** The windows that keep their distance from the main one as it moves, and that distance. */
function formation({ main, all }: Members) {
  const together = all.filter((w) => isMovable(w) && w.workspace.name === main.workspace.name);
  const offsets = together.map((window) => ({ window, offset: subtract(window.at, main.at) }));
  return isMovable(main) ? offsets : [];
}

/** `spot` is undefined for a window that has not been shown yet. No `at` means no move. */
export function restingPlace(pad: Pad, monitor: Monitor, current: Point, spot: Spot | undefined) {
  const screen = screenBox(monitor);
  const keeps = pad.preserve_aspect && spot !== undefined;
  const size = (keeps ? undefined : configuredSize(pad, screen)) ?? fitInto(current, screen);
  const direction = exitDirection(pad.animation);
  const remembered =
    keeps && spot.monitor === monitor.name
      ? withinSight({ at: add(screen.at, spot.at), size }, screen)
      : undefined;
  const at =
    configuredPosition(pad.position, screen) ??
    remembered ??
    (direction && alongEdges(direction, pad.margin, size, screen));
  return { size, at };
}

/** Hyprland animates every move, so the way to the starting line takes a frame with none. */
function jump(draft: Draft, moves: readonly { window: Client; to: Point }[], resize: () => void) {
  const animate = (value: string) => {
    for (const { window } of moves) {
      draft.add({ type: "setProp", window: window.address, prop: "no_anim", value });
    }
  };
  animate("1");
  resize();
  for (const { window, to } of moves) draft.move(window, to);
  draft.waitForFrame();
  animate("unset");
}

function workspaceFor(pad: Pad, { activeWorkspace, specialWorkspace }: Monitor) {
  const isOpen = specialWorkspace.name !== "" && !isHidingPlace(specialWorkspace.name);
  return isOpen && pad.allow_special_workspaces ? specialWorkspace : activeWorkspace;
}

/** With no animation and no position, it comes back where it was, on whichever monitor. */
function formerPlace(draft: Draft, main: Client, size: Point, screen: Box, spot: Spot | undefined) {
  const monitor = draft.monitorOf(main);
  const onItsMonitor = spot?.at ?? (monitor && subtract(main.at, screenBox(monitor).at)) ?? [0, 0];
  const growth = subtract(size, main.size);
  const at = subtract(add(screen.at, onItsMonitor), [growth[0] >> 1, growth[1] >> 1]);
  return withinSight({ at, size }, screen);
}

export function show(draft: Draft, pad: Pad, members: Members, monitor: Monitor, spot?: Spot) {
  const { main, all } = members;
  const screen = screenBox(monitor);
  const { size, at: placed } = restingPlace(pad, monitor, main.size, spot);
  const at = placed ?? formerPlace(draft, main, size, screen, spot);
  const followers = formation(members);
  const direction = exitDirection(pad.animation);
  const resize = () => draft.resize(main, size);

  if (direction && isMovable(main) && !(displays(monitor, main) && spot)) {
    const start = offScreen(direction, { at, size }, screen);
    const moves = followers.map(({ window, offset }) => ({ window, to: add(start, offset) }));
    if (!isSame(main.at, start) || !isSame(main.size, size)) jump(draft, moves, resize);
  }
  resize();
  for (const window of all) {
    draft.tag(window, HIDDEN, false);
    draft.send(window, workspaceFor(pad, monitor));
  }
  for (const { window, offset } of followers) {
    const wanted = { at: add(at, offset), size: window.size };
    draft.move(window, window === main ? at : withinSight(wanted, screen));
  }
  for (const window of all) draft.raise(window);
  // In this order, because a pin pulls the window off a special workspace, and focus would close it.
  draft.focus(main);
  for (const window of all) draft.pin(window, pad.pinned);
}

/** Starts to hide it. Returns whether it slides, and so needs time before `putAway`. */
export function slideOut(draft: Draft, pad: Pad, members: Members) {
  const { main, all } = members;
  for (const window of all) {
    draft.pin(window, false);
    draft.tag(window, HIDDEN, true);
  }
  const direction = exitDirection(pad.animation);
  const monitor = draft.monitorOf(main);
  if (!direction || !monitor || !pad.hide_delay) return false;
  if (!isMovable(main) || !displays(monitor, main)) return false;
  const to = add(main.at, slideDistance(direction, pad, main.size, screenBox(monitor)));
  for (const { window, offset } of formation(members)) draft.move(window, add(to, offset));
  return true;
}

/** Leaves it on the starting line of its next slide, which then needs no jump. */
export function putAway(draft: Draft, pad: Pad, members: Members, spot?: Spot) {
  const { main, all } = members;
  const followers = formation(members);
  const monitor = draft.monitorOf(main);
  const direction = exitDirection(pad.animation);
  const at = monitor && restingPlace(pad, monitor, main.size, spot).at;
  const start =
    direction && at && offScreen(direction, { at, size: main.size }, screenBox(monitor));
  for (const window of all) {
    draft.tag(window, HIDDEN, true);
    draft.send(window, hidingPlace(pad.name));
  }
  if (!start && followers.length < 2) return;
  const to = start ?? main.at;
  for (const { window, offset } of followers) draft.move(window, add(to, offset));
}

export function spotOf(draft: Draft, window: Client): Spot | undefined {
  const monitor = draft.monitorOf(window);
  return monitor && { monitor: monitor.name, at: subtract(window.at, screenBox(monitor).at) };
}
