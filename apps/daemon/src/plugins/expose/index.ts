import { definePlugin, z } from "../../api.ts";
import { actOnDesktop, onLeavingDesktop } from "../shared/desktop.ts";
import { restore, toggle } from "./plan.ts";

export default definePlugin({
  name: "expose",
  description: "Shows the windows of all other workspaces, to jump to one.",
  compositors: ["hyprland"],
  config: z.object({
    include_special: z.boolean().default(false).describe("Also show special workspaces' windows."),
  }),
  setup(ctx) {
    ctx.command(
      "expose",
      { description: "Gathers the windows here, or sends them back and follows the focused one." },
      () => actOnDesktop(ctx, (desktop) => toggle(desktop, ctx.config.include_special)),
    );
    onLeavingDesktop(ctx, restore);
  },
});
