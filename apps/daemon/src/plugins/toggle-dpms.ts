import { type Action, definePlugin, type Monitor, z } from "../api.ts";

function togglePower(monitors: readonly Monitor[]): Action {
  return { type: "dpms", state: monitors.some(({ dpmsStatus }) => dpmsStatus) ? "off" : "on" };
}

export default definePlugin({
  name: "toggle_dpms",
  description: "Turns all monitors off or on.",
  compositors: ["hyprland"],
  config: z.object({}),
  setup(ctx) {
    ctx.command(
      "toggle_dpms",
      { description: "Turns every monitor off if any is on, and otherwise on." },
      async () => ctx.hyprland.run(togglePower(await ctx.hyprland.query("monitors"))),
    );
  },
});
