// A plugin that lets the scenarios look inside the daemon.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import type { Plugin } from "../../apps/daemon/src/api.ts";

setFlagsFromString("--expose-gc");
const collectGarbage: () => void = runInNewContext("gc");

export default {
  name: "probe",
  async setup(ctx) {
    const { events, state } = ctx.hyprland;
    const counts = { events: 0, ticks: 0, disordered: 0, reconnections: 0 };
    events.raw.connect(() => void counts.events++);
    ctx.on("reconnected", () => counts.reconnections++);
    ctx.on("custom", ({ data }) => {
      if (data.startsWith("tick ") && data !== `tick ${counts.ticks++}`) counts.disordered++;
    });
    await ctx.hyprland.keep({ type: "option", name: "general:border_size", value: 7 });
    const helper = ctx.spawn(["sleep", "infinity"]);

    const answer = (name: string, handler: (args: string[]) => unknown) =>
      ctx.command(name, { description: name }, handler);
    answer("echo", (args) => args.join(" "));
    answer("long", () => "x".repeat(500_000));
    answer("counts", () => counts);
    answer("helper", () => helper.pid);
    answer("heap", () => {
      collectGarbage();
      collectGarbage();
      const { heapUsed, external } = process.memoryUsage();
      return (heapUsed + external) / 2 ** 20;
    });
    answer("state", () => ({
      windows: [...state.windows.values()],
      workspaces: [...state.workspaces.values()],
      monitors: [...state.monitors.values()],
      focus: [state.activeWindow?.address, state.focusedMonitor?.name],
    }));
  },
} satisfies Plugin;
