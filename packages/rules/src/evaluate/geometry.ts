import { readVector } from "../values.ts";
import { evaluateExpression } from "./expression.ts";
import type { MonitorFacts, Pair } from "./facts.ts";

export interface Box {
  readonly position: Pair;
  readonly size: Pair;
}

export interface Stage {
  readonly monitor: MonitorFacts;
  readonly cursor: Pair;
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
  const { monitor, cursor } = stage;
  const local = (point: Pair) => each((axis) => point[axis] - monitor.position[axis]);
  const variables = new Map<string, number>();
  const define = (x: string, y: string, pair: Pair) => variables.set(x, pair[0]).set(y, pair[1]);
  define("monitor_w", "monitor_h", monitor.size);
  define("window_w", "window_h", window.size);
  define("window_x", "window_y", local(window.position));
  define("cursor_x", "cursor_y", local(cursor));
  const [x, y] =
    readVector(value)?.map((text) => evaluateExpression(text, (name) => variables.get(name))) ?? [];
  return x && y && "value" in x && "value" in y ? [x.value, y.value] : undefined;
}

function centred(size: Pair, { position, size: whole, reserved = [0, 0, 0, 0] }: MonitorFacts) {
  const [left, top, right, bottom] = reserved;
  const shift: Pair = [left - right, top - bottom];
  return each((axis) => position[axis] + (whole[axis] + shift[axis] - size[axis]) / 2);
}

/** Where a floating window opens, from the size that it asks for and its static effects. */
export function openingBox(
  asked: Pair,
  effects: { size?: string; move?: string },
  stage: Stage,
): Box {
  const { monitor } = stage;
  const ruled = evaluateVector(effects.size ?? "", { position: [0, 0], size: asked }, stage);
  // Hyprland stores the new size as the position, so `move` finds it in window_x and window_y.
  const seen = { position: ruled ?? [0, 0], size: asked };
  const move = evaluateVector(effects.move ?? "", seen, stage);
  const size = ruled ?? asked;
  const position = move ? each((a) => move[a] + monitor.position[a]) : centred(size, monitor);
  return rounded({ position, size });
}

const SMALLEST_WINDOW = 20;

/** Applies `min_size` or `max_size`, keeping the window's centre. */
export function limited(box: Box, effect: string, limit: Pair): Box {
  const size = each((axis) => {
    if (effect === "min_size") return Math.max(box.size[axis], limit[axis]);
    const most = limit[axis] < SMALLEST_WINDOW ? Infinity : limit[axis];
    return Math.min(Math.max(box.size[axis], SMALLEST_WINDOW), most);
  });
  return rounded({ position: each((a) => box.position[a] + (box.size[a] - size[a]) / 2), size });
}
