import { definePlugin, z } from "../../api.ts";
import { actOnDesktop, onLeavingDesktop, readDesktop, runWhatCanRun } from "../shared/desktop.ts";
import { gather, isExposing, sendHome, settle } from "./plan.ts";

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
      async () => {
        const desktop = await readDesktop(ctx);
        if (!isExposing(desktop)) {
          return runWhatCanRun(ctx, gather(desktop, ctx.config.include_special));
        }
        await runWhatCanRun(ctx, sendHome(desktop));
        await actOnDesktop(ctx, settle);
        const window = desktop.focusedWindow?.address;
        if (window) await ctx.hyprland.run({ type: "focusWindow", window });
      },
    );
    // Clean-ups run last to first.
    onLeavingDesktop(ctx, settle);
    onLeavingDesktop(ctx, sendHome);
  },
});
