import { readVector } from "../values.ts";
import { evaluateExpression } from "./expression.ts";
import type { Desktop, MonitorFacts, Neighbour, Pair } from "./facts.ts";

export interface Box {
  readonly position: Pair;
  readonly size: Pair;
}

export interface Stage {
  readonly monitor: MonitorFacts;
  readonly desktop: Desktop;
}

const each = (compute: (axis: 0 | 1) => number): Pair => [compute(0), compute(1)];
const round = (value: number) => Math.sign(value) * Math.round(Math.abs(value)) + 0;

/** Rounds the edges, and not the size, as Hyprland does. */
function rounded({ position, size }: Box): Box {
  const corner = each((axis) => round(position[axis]));
  return { position: corner, size: each((a) => round(position[a] + size[a] - corner[a])) };
}

/** Works out the value of `move`, `size`, `min_size` or `max_size`, if Hyprland can. */
export function evaluateVector(value: string, window: Box, stage: Stage): Pair | undefined {
  const { monitor, desktop } = stage;
  const local = (point: Pair) => each((axis) => point[axis] - monitor.position[axis]);
  const variables = new Map<string, number>();
  const define = (x: string, y: string, pair: Pair) => variables.set(x, pair[0]).set(y, pair[1]);
  define("monitor_w", "monitor_h", monitor.size);
  define("window_w", "window_h", window.size);
  define("window_x", "window_y", local(window.position));
  define("cursor_x", "cursor_y", local(desktop.cursor));
  const [x, y] =
    readVector(value)?.map((text) => evaluateExpression(text, (name) => variables.get(name))) ?? [];
  return x && y && "value" in x && "value" in y ? [x.value, y.value] : undefined;
}

/** What bars leave of a monitor. */
function workArea({ position, size, reserved = [0, 0, 0, 0] }: MonitorFacts): Box {
  const [left, top, right, bottom] = reserved;
  return {
    position: [position[0] + left, position[1] + top],
    size: [size[0] - left - right, size[1] - top - bottom],
  };
}

/** `misc:new_float_force_onscreen`: 1 brings back half of a window that is out of sight, 2 all. */
function onScreen({ position, size }: Box, area: Box, mode: number): Pair {
  const end = each((a) => area.position[a] + area.size[a]);
  if (mode === 2) {
    return each((a) => Math.min(Math.max(position[a], area.position[a]), end[a] - size[a]));
  }
  const overlaps = (a: 0 | 1) => position[a] < end[a] && position[a] + size[a] > area.position[a];
  if (mode !== 1 || (overlaps(0) && overlaps(1))) return position;
  return each((a) =>
    position[a] > end[a]
      ? end[a] - size[a] / 2
      : Math.max(position[a], area.position[a] - size[a] / 2),
  );
}

/** Where a floating window opens, from the size that it asks for and its static effects. */
export function openingBox(
  asked: Pair,
  effects: { size?: string; move?: string },
  stage: Stage,
): Box {
  const { monitor, desktop } = stage;
  const isNewest = desktop.version >= "0.57";
  const area = workArea(monitor);
  const ruled = evaluateVector(effects.size ?? "", { position: [0, 0], size: asked }, stage);
  const size = ruled ?? asked;
  // Up to 0.56 the new size is stored as the position, so `move` finds it in window_x and window_y.
  const seen: Box = isNewest
    ? { position: [0, 0], size }
    : { position: ruled ?? [0, 0], size: asked };
  const move = evaluateVector(effects.move ?? "", seen, stage);
  const position = each((a) =>
    move ? move[a] + monitor.position[a] : area.position[a] + (area.size[a] - size[a]) / 2,
  );
  const mode = isNewest ? (desktop.options["misc:new_float_force_onscreen"] ?? 2) : 0;
  return rounded({ position: onScreen({ position, size }, area, mode), size });
}

/** The tile that the default layout would split for one more window, or else the whole monitor. */
export const tileToSplit = (windows: readonly Neighbour[], monitor: MonitorFacts): Pair =>
  windows.find(({ floating }) => !floating)?.size ?? monitor.size;

/** About the size that Hyprland offers a window which it expects to tile. */
export function offeredSize(
  windows: readonly Neighbour[],
  monitor: MonitorFacts,
): Pair | undefined {
  if (windows.length === 0) return monitor.size;
  if (windows[0]?.floating) return undefined;
  const [width, height] = tileToSplit(windows, monitor);
  return height > width ? [width, height / 2] : [width / 2, height];
}

const SMALLEST_WINDOW = 20;

export function limitedSize(size: Pair, effect: string, limit: Pair): Pair {
  return each((axis) => {
    if (effect === "min_size") return Math.max(size[axis], limit[axis]);
    const most = limit[axis] < SMALLEST_WINDOW ? Infinity : limit[axis];
    return Math.min(Math.max(size[axis], SMALLEST_WINDOW), most);
  });
}

/** Applies `min_size` or `max_size`, keeping the window's centre. */
export function limited(box: Box, effect: string, limit: Pair): Box {
  const size = limitedSize(box.size, effect, limit);
  return rounded({ position: each((a) => box.position[a] + (box.size[a] - size[a]) / 2), size });
}
