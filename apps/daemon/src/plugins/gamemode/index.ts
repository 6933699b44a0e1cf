import { definePlugin, type KeptSettings, z } from "../../api.ts";
import { createAlarm } from "../shared/timers.ts";
import { gameSettings, isPlainLook, PLAIN_LOOK } from "./effects.ts";
import { matchesGlob } from "./glob.ts";

export default definePlugin({
  name: "gamemode",
  description: "Turns off animations, blur, shadows, gaps and rounding while a game runs.",
  compositors: ["hyprland"],
  config: z.object({
    border_size: z.int().min(0).default(1).describe("Border width while game mode is on."),
    notify: z.boolean().default(true).describe("Show a notification at each switch."),
    auto: z.boolean().default(true).describe("Switch on and off as games open and close."),
    patterns: z
      .array(z.string())
      .default(["steam_app_*"])
      .describe("Window classes of games, with `*`, `?` and `[a-z]` as in a shell."),
    hysteresis: z.number().min(0).default(1).describe("Seconds before an automatic switch."),
  }),
  async setup(ctx) {
    const { hyprland } = ctx;
    let kept: KeptSettings | undefined;
    let games = new Set<string>();
    const automaticSwitch = createAlarm(ctx, () => switchTo(games.size > 0));
    // A daemon that was killed left it on. Only Hyprland's config knows the values from before.
    let isInherited = isPlainLook(
      await Promise.all(Object.keys(PLAIN_LOOK).map((name) => hyprland.getOption(name))),
    );

    async function turnOff() {
      const needsReload = isInherited;
      await kept?.dispose();
      kept = undefined;
      isInherited = false;
      if (needsReload) await hyprland.reload();
    }

    async function switchTo(on: boolean) {
      automaticSwitch.cancel();
      if (on === (isInherited || kept !== undefined)) return;
      if (on) kept = await hyprland.keep(...gameSettings(ctx.config.border_size));
      else await turnOff();
      if (ctx.config.notify) await ctx.notify(`Gamemode [${on ? "ON" : "OFF"}]`);
    }

    const isGame = (window: { class: string }) =>
      ctx.config.auto && ctx.config.patterns.some((glob) => matchesGlob(glob, window.class));

    const followGames = () => automaticSwitch.set(ctx.config.hysteresis * 1000);

    /** Whether that starts or ends the playing. */
    function recountGames() {
      const wasPlaying = games.size > 0;
      const windows = [...hyprland.state.windows.values()];
      games = new Set(windows.filter(isGame).map(({ address }) => address));
      return wasPlaying !== games.size > 0;
    }

    ctx.command("gamemode", { description: "Turns game mode on or off." }, () =>
      switchTo(!isInherited && !kept),
    );
    ctx.on("openwindow", (window) => {
      if (!isGame(window)) return;
      games.add(window.address);
      followGames();
    });
    ctx.on("closewindow", ({ address }) => {
      if (games.delete(address) && games.size === 0) followGames();
    });
    ctx.on("reconnected", () => recountGames() && followGames());
    ctx.on("configreloaded", () => {
      if (!isInherited) return;
      isInherited = false;
      return games.size > 0 && switchTo(true);
    });
    ctx.onConfigChange(async ({ border_size }) => {
      await kept?.update(...gameSettings(border_size));
      if (recountGames()) followGames();
    });

    if (recountGames()) await switchTo(true);
  },
});
