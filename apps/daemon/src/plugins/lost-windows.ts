import { type Action, type Client, definePlugin, workspaceSelector, z } from "../api.ts";
import { actOnDesktop, type Desktop, isShown, sendWindow } from "./shared/desktop.ts";
import { type Box, eachAxis, type Point, screenBox, subtract } from "./shared/geometry.ts";

const contains = ({ at, size }: Box, point: Point) =>
  subtract(point, at).every((distance, axis) => distance >= 0 && distance < (size[axis] ?? 0));

function isLost({ floating, workspace, at }: Client, { monitors }: Desktop) {
  // Hidden scratchpads wait off screen on purpose.
  if (!floating || (workspace.special && !isShown(workspace, monitors))) return false;
  return !monitors.some((monitor) => contains(screenBox(monitor), at));
}

/** Spreads the lost windows along the focused monitor's diagonal. */
function attractLost(desktop: Desktop): Action[] {
  const lost = desktop.windows.filter((window) => isLost(window, desktop));
  const { at, size } = screenBox(desktop.focusedMonitor);
  const workspace = workspaceSelector(desktop.focusedMonitor.activeWorkspace);
  return lost.flatMap(({ address: window }, index): Action[] => {
    const [x, y] = eachAxis((axis) => {
      const step = size[axis] / (lost.length + 1);
      return Math.trunc(at[axis] + Math.floor(step / 2) + index * step);
    });
    return [sendWindow(window, workspace), { type: "moveWindow", window, x, y }];
  });
}

export default definePlugin({
  name: "lost_windows",
  description: "Fetches floating windows that are out of reach.",
  compositors: ["hyprland"],
  config: z.object({}),
  setup(ctx) {
    ctx.command(
      "attract_lost",
      { description: "Brings here each floating window whose top left corner is on no monitor." },
      () => actOnDesktop(ctx, attractLost),
    );
  },
});
