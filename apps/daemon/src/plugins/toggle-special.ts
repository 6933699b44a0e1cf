import { type Action, definePlugin, workspaceSelector, z } from "../api.ts";
import {
  actOnDesktop,
  type Desktop,
  hideSpecial,
  monitorOf,
  sendWindow,
  when,
} from "./shared/desktop.ts";

function toggleSpecial(desktop: Desktop, name: string): Action[] {
  const { focusedWindow } = desktop;
  if (!focusedWindow) return [];
  const { address: window, workspace, pinned } = focusedWindow;
  if (!workspace.special) {
    return [
      // A pinned window would come back at the next change of workspace.
      ...when(pinned, { type: "togglePin", window }),
      sendWindow(window, `special:${name.replace(/^special:/, "")}`),
    ];
  }
  return [
    ...hideSpecial(workspace.name, desktop),
    sendWindow(window, workspaceSelector(monitorOf(focusedWindow, desktop).activeWorkspace)),
    { type: "focusWindow", window },
  ];
}

export default definePlugin({
  name: "toggle_special",
  description: "Moves the focused window to a special workspace, and back.",
  compositors: ["hyprland"],
  config: z.object({
    name: z
      .string()
      .min(1)
      .default("minimized")
      .describe("The special workspace, when the command names none."),
  }),
  setup(ctx) {
    ctx.command(
      "toggle_special",
      {
        description: "Moves the focused window to a special workspace, or out of the one it is in.",
        usage: "[name]",
      },
      (args) =>
        actOnDesktop(ctx, (desktop) => toggleSpecial(desktop, args.join(" ") || ctx.config.name)),
    );
  },
});
