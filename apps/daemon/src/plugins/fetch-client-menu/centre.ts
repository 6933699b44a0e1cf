import type { Action, Client, Monitor } from "../../api.ts";
import { eachAxis, placeWindow, screenBox } from "../shared/geometry.ts";

/** Centres a floating window, shrinking it first if it would come within `margin` of an edge. */
export function centre(
  { address: window, size }: Client,
  monitor: Monitor,
  margin: number,
): Action[] {
  const screen = screenBox(monitor);
  const fitted = eachAxis((axis) =>
    Math.min(size[axis], Math.max(1, screen.size[axis] - 2 * margin)),
  );
  const at = eachAxis(
    (axis) => screen.at[axis] + Math.floor((screen.size[axis] - fitted[axis]) / 2),
  );
  const fits = fitted[0] === size[0] && fitted[1] === size[1];
  return fits
    ? [{ type: "moveWindow", window, x: at[0], y: at[1] }]
    : placeWindow(window, { at, size: fitted });
}
