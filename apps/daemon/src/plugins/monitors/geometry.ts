import { type Mode, type Screen, turned } from "../shared/screen.ts";
import type { Direction, PlacementEntry } from "./config.ts";

export interface Size {
  width: number;
  height: number;
}
export interface Point {
  x: number;
  y: number;
}

export type Compositor = "hyprland" | "niri";

/** How a screen will be set, and the room that it then takes in the layout. */
export interface Shape {
  mode: Mode | undefined;
  scale: number;
  transform: number;
  size: Size;
}

/** Taken for a screen that tells nothing about its modes until it is on. */
const USUAL_SIZE = { width: 1920, height: 1080 };

const area = ({ width, height }: Size) => width * height;
const MODE_ORDERS: Record<string, (a: Mode, b: Mode) => number> = {
  preferred: () => 0,
  highres: (a, b) => area(b) - area(a) || b.rate - a.rate,
  highrr: (a, b) => b.rate - a.rate || area(b) - area(a),
  maxwidth: (a, b) => b.width - a.width || b.rate - a.rate,
};

function chooseMode(screen: Screen, { resolution, rate }: PlacementEntry): Mode | undefined {
  const order = MODE_ORDERS[String(resolution)];
  const base = (order && screen.modes.toSorted(order)[0]) ?? screen.mode ?? screen.modes[0];
  if (order || resolution === undefined) return base && { ...base, rate: rate ?? base.rate };
  const [width = 0, height = 0] =
    typeof resolution === "string" ? resolution.split("x").map(Number) : resolution;
  return { width, height, rate: rate ?? base?.rate ?? 60 };
}

/** Hyprland moves a scale to the nearest 120th that divides both sides into whole pixels. */
function hyprlandScale(scale: number, { width, height }: Size) {
  const divides = (by: number) =>
    by > 0 && Number.isInteger(width / by) && Number.isInteger(height / by);
  if (divides(scale)) return scale;
  const steps = Math.round(scale * 120);
  for (let distance = 0; distance < 90; distance++) {
    const found = [(steps + distance) / 120, (steps - distance) / 120].find(divides);
    if (found) return found;
  }
  return scale;
}

export function shapeOf(screen: Screen, entry: PlacementEntry, compositor: Compositor): Shape {
  const mode = chooseMode(screen, entry);
  const pixels = mode ?? USUAL_SIZE;
  const wanted = entry.scale ?? screen.scale;
  const scale =
    compositor === "niri" ? Math.round(wanted * 120) / 120 : hyprlandScale(wanted, pixels);
  const transform = entry.transform ?? screen.transform;
  // Niri rounds sizes up, and ignores a position that overlaps by even one pixel.
  const round = compositor === "niri" ? Math.ceil : Math.round;
  const size = { width: round(pixels.width / scale), height: round(pixels.height / scale) };
  return { mode, scale, transform, size: turned(size, transform) };
}

export function placeBeside(
  reference: Point & Size,
  size: Size,
  { side, align }: Direction,
): Point {
  const along = (spare: number) => ({ start: 0, center: Math.floor(spare / 2), end: spare })[align];
  const x = reference.x + along(reference.width - size.width);
  const y = reference.y + along(reference.height - size.height);
  return {
    left: { x: reference.x - size.width, y },
    right: { x: reference.x + reference.width, y },
    top: { x, y: reference.y - size.height },
    bottom: { x, y: reference.y + reference.height },
  }[side];
}
