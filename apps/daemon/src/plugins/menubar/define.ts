import { definePlugin, z } from "../../api.ts";
import { onReconfigure } from "../shared/timers.ts";
import { onScreenAdded, onScreenRemoved } from "../shared/watch-screens.ts";
import { Bar } from "./bar.ts";

export function defineBarPlugin(plugin: {
  name: string;
  description: string;
  commandName: string;
  program: string;
}) {
  return definePlugin({
    name: plugin.name,
    description: plugin.description,
    compositors: ["hyprland", "niri"],
    config: z.object({
      command: z
        .string()
        .min(1)
        .default(plugin.program)
        .describe("Runs the bar. May hold [monitor]."),
      monitors: z
        .array(z.string())
        .default([])
        .describe("Connectors, the most preferred first. Default: the first monitor."),
    }),
    programs: ({ command }) => [command],
    async setup(ctx) {
      const bar = new Bar(ctx);
      const options = {
        description: "Starts, restarts, stops or toggles the bar.",
        usage: "[start|restart|stop|toggle]",
        complete: ["start", "restart", "stop", "toggle"],
      };
      ctx.command(plugin.commandName, options, ([verb = "start"]) => {
        if (verb === "stop" || (verb === "toggle" && bar.wanted)) return bar.stop();
        return verb === "start" && bar.wanted ? bar.followMonitors() : bar.restart();
      });
      onScreenAdded(ctx, () => bar.followMonitors());
      onScreenRemoved(ctx, () => bar.followMonitors());
      onReconfigure(ctx, () => bar.restart());
      await bar.restart();
    },
  });
}
