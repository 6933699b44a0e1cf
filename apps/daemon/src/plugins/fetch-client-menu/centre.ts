import type { Action, Client, Monitor } from "../../api.ts";
import { turned } from "../shared/screen.ts";

/** Centres a floating window, shrinking it first if it would come within `margin` of an edge. */
export function centre(
  { address: window, size }: Client,
  monitor: Monitor,
  margin: number,
): Action[] {
  const pixels = turned(monitor, monitor.transform);
  const axis = (origin: number, pixelCount: number, wanted: number) => {
    const room = Math.round(pixelCount / monitor.scale);
    const length = Math.min(wanted, Math.max(1, room - 2 * margin));
    return { length, start: origin + Math.floor((room - length) / 2) };
  };
  const x = axis(monitor.x, pixels.width, size[0]);
  const y = axis(monitor.y, pixels.height, size[1]);
  const move: Action = { type: "moveWindow", window, x: x.start, y: y.start };
  const fits = x.length === size[0] && y.length === size[1];
  return fits ? [move] : [{ type: "resizeWindow", window, x: x.length, y: y.length }, move];
}
