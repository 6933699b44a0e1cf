import {
  type Axis,
  add,
  type Box,
  eachAxis,
  type Point,
  pairInPixels,
  pixels,
} from "../shared/geometry.ts";

const ANIMATION = /^(?:from(?=.)(top|bottom)?(left|right)?)?$/;

const readAnimation = (text: string) => ANIMATION.exec(text.toLowerCase().replace(/[-_ ]/g, ""));

export const isAnimation = (text: string) => readAnimation(text) !== null;

export const isSame = (a: Point, b: Point) => a[0] === b[0] && a[1] === b[1];

/** The way out of the screen, -1, 0 or 1 for each axis. Undefined for no animation. */
export function exitDirection(animation: string): Point | undefined {
  const [, vertical, horizontal] = readAnimation(animation) ?? [];
  if (!vertical && !horizontal) return undefined;
  const sign = (side?: string) => (side ? (side === "top" || side === "left" ? -1 : 1) : 0);
  return [sign(horizontal), sign(vertical)];
}

export function configuredSize(pad: { size: string; max_size: string }, screen: Box) {
  if (!pad.size) return undefined;
  const wanted = pairInPixels(pad.size, screen);
  const most = pairInPixels(pad.max_size || pad.size, screen);
  return eachAxis((axis) => Math.max(1, Math.min(wanted[axis], most[axis])));
}

/** Against the edges that `direction` points at, and centred on the other axes. */
export function alongEdges(direction: Point, margin: number, size: Point, screen: Box) {
  return eachAxis((axis) => {
    const room = screen.size[axis] - size[axis];
    if (direction[axis] === 0) return screen.at[axis] + Math.floor(room / 2);
    return screen.at[axis] + (direction[axis] < 0 ? margin : room - margin);
  });
}

export const configuredPosition = (position: string, screen: Box) =>
  position ? add(screen.at, pairInPixels(position, screen)) : undefined;

/** A whole screen beyond the edge, so that a neighbouring monitor does not show it waiting. */
export function offScreen(direction: Point, { at, size }: Box, screen: Box) {
  return eachAxis((axis) => {
    if (direction[axis] === 0) return at[axis];
    const beyond = direction[axis] < 0 ? -size[axis] - screen.size[axis] : 2 * screen.size[axis];
    return screen.at[axis] + beyond;
  });
}

export function slideDistance(
  direction: Point,
  { offset, margin }: { offset: string | number; margin: number },
  size: Point,
  screen: Box,
) {
  const length = (axis: Axis) =>
    offset === "" ? screen.size[axis] : pixels(String(offset), size[axis]);
  return eachAxis((axis) => direction[axis] && direction[axis] * (length(axis) + margin));
}

export function overlaps(a: Box, b: Box) {
  const onAxis = (axis: Axis) =>
    a.at[axis] < b.at[axis] + b.size[axis] && b.at[axis] < a.at[axis] + a.size[axis];
  return onAxis(0) && onAxis(1);
}

/** Where the box is, unless none of it would be seen: then the nearest place on the screen. */
export function withinSight(box: Box, screen: Box): Point {
  if (overlaps(box, screen)) return box.at;
  return eachAxis((axis) => {
    const last = screen.at[axis] + screen.size[axis] - box.size[axis];
    return Math.max(screen.at[axis], Math.min(box.at[axis], last));
  });
}

export const fitInto = (size: Point, screen: Box) =>
  eachAxis((axis) => Math.min(size[axis], screen.size[axis]));
