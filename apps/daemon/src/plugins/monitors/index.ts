import { definePlugin, fillShellTemplate } from "../../api.ts";
import { createAlarm, onReconfigure } from "../shared/timers.ts";
import { listScreens, onScreenAdded, onScreenRemoved } from "../shared/watch-screens.ts";
import { hyprlandSettings, niriActions } from "./commands.ts";
import { monitorsConfig } from "./config.ts";
import { hotplugCommands } from "./match.ts";
import { type Layout, type LayoutOptions, planLayout } from "./plan.ts";
import { watchForRivalProfile } from "./rival.ts";

export default definePlugin({
  name: "monitors",
  description: "Places monitors relative to each other as they come and go.",
  compositors: ["hyprland", "niri"],
  config: monitorsConfig,
  programs: ({ hotplug_commands, hotplug_command, unknown }) =>
    [...Object.values(hotplug_commands), hotplug_command, unknown].filter(Boolean),
  setup(ctx) {
    const compositor = ctx.compositor === "niri" ? "niri" : "hyprland";
    const arrived = new Set<string>();
    /** Those that we turned on: the compositor announces them as if they had been plugged in. */
    const woken = new Set<string>();
    const setManaging = watchForRivalProfile(ctx);

    const launch = (command: string) =>
      command && ctx.launch(fillShellTemplate(command, {}, ctx.variables));

    async function apply(layout: Layout) {
      for (const { screen } of layout.placed) if (!screen.on) woken.add(screen.name);
      if (compositor === "hyprland") {
        await ctx.hyprland.set(
          ...hyprlandSettings(layout, await ctx.hyprland.query("monitors all")),
        );
        return;
      }
      for (const [output, actions] of niriActions(layout))
        await ctx.niri.configureOutput(output, ...actions);
    }

    async function relayout(wake: LayoutOptions["wake"] = compositor === "niri" ? "ours" : "any") {
      const layout = planLayout(ctx.config.placement, await listScreens(ctx), { compositor, wake });
      if (layout.circular.length > 0) {
        const names = layout.circular.map(({ name }) => name).join(", ");
        ctx.log.warn(`the rules for ${names} lead in a circle; leave one monitor without a rule`);
      }
      setManaging(layout.known);
      if (layout.placed.length + layout.off.length > 0) await apply(layout);
      return layout;
    }

    async function runHotplugCommands(wanted: (name: string) => boolean) {
      const screens = await listScreens(ctx);
      const plugged = screens.filter(({ name, on }) => on && wanted(name));
      for (const screen of plugged) hotplugCommands(ctx.config, screen, screens).forEach(launch);
      return plugged.length;
    }

    async function start() {
      await runHotplugCommands(() => true);
      if (ctx.config.startup_relayout) await relayout();
    }

    // A dock brings several monitors, one after another. They get one layout.
    const settle = createAlarm(ctx, async () => {
      const names = [...arrived];
      arrived.clear();
      const count = await runHotplugCommands((name) => names.includes(name));
      const { known } = await relayout();
      if (!known && count > 0) launch(ctx.config.unknown);
    });

    onScreenAdded(ctx, (name) => {
      // Only now does a screen that was off tell its true mode and scale.
      if (woken.delete(name)) return relayout("ours");
      arrived.add(name);
      return settle.set(ctx.config.new_monitor_delay * 1000);
    });
    onScreenRemoved(ctx, async (name) => {
      // One that is still connected was turned off on purpose, by us or by the user.
      const screens = await listScreens(ctx);
      if (!screens.some((screen) => screen.name === name)) await relayout("ours");
    });
    ctx.on(
      compositor === "niri" ? "ConfigLoaded" : "configreloaded",
      () => ctx.config.relayout_on_config_change && relayout(),
    );
    ctx.command(
      "relayout",
      { description: "Places the monitors again." },
      async () => void (await relayout()),
    );
    onReconfigure(ctx, start);
    ctx.enqueue(start);
  },
});
