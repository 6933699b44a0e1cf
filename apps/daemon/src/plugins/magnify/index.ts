import { setTimeout as pause } from "node:timers/promises";
import { definePlugin, z } from "../../api.ts";
import { easeOut, FRAMES_PER_SECOND, frameCount, nextZoom } from "./zoom.ts";

const OPTION = "cursor:zoom_factor";

export default definePlugin({
  name: "magnify",
  description: "Zooms in around the pointer.",
  compositors: ["hyprland"],
  config: z.object({
    factor: z.number().default(2).describe("The zoom that a plain `zoom` turns on, from 1 to 10."),
    duration: z
      .number()
      .min(0)
      .max(600)
      .default(0)
      .describe("Length of the animation in frames of 1/60 s, or as a fraction in seconds."),
  }),
  setup(ctx) {
    const { hyprland } = ctx;
    let isZoomed = false;
    async function show(value: number) {
      isZoomed = value > 1;
      await hyprland.set({ type: "option", name: OPTION, value });
    }

    ctx.command(
      "zoom",
      {
        description: "Toggles the zoom. N sets it, +N and -N add, ++N and --N double it N times.",
        usage: "[factor]",
      },
      async (args) => {
        const from = Number(await hyprland.getOption(OPTION));
        const to = nextZoom(from, args.join(" "), ctx.config.factor);
        const frames = from === to ? 1 : frameCount(ctx.config.duration);
        for (const [frame, zoom] of easeOut(from, to, frames).entries()) {
          if (frame > 0) await pause(1000 / FRAMES_PER_SECOND);
          if (ctx.signal.aborted) return;
          await show(zoom);
        }
      },
    );
    // With the command gone, the user would have no way to zoom out.
    ctx.onDispose(() => isZoomed && ctx.stopReason !== "compositor" && show(1));
  },
});
