import { definePlugin, type LiveWindow, z } from "../api.ts";

const PROGRAM = "fcitx5-remote";

const exactly = (description: string) => z.array(z.string()).default([]).describe(description);

const Config = z.object({
  active_classes: exactly("Turn the input method on for windows with one of these classes."),
  active_titles: exactly("Turn it on for windows with one of these titles."),
  inactive_classes: exactly("Turn it off for windows with one of these classes. Off wins."),
  inactive_titles: exactly("Turn it off for windows with one of these titles. Off wins."),
});

function switchFor(window: LiveWindow, config: z.output<typeof Config>) {
  const isListed = (state: "active" | "inactive") =>
    config[`${state}_classes`].includes(window.class) ||
    config[`${state}_titles`].includes(window.title);
  if (isListed("inactive")) return "-c";
  return isListed("active") ? "-o" : undefined;
}

export default definePlugin({
  name: "fcitx5_switcher",
  description: "Turns the Fcitx 5 input method on or off as windows get the focus.",
  compositors: ["hyprland"],
  config: Config,
  programs: () => [PROGRAM],
  setup(ctx) {
    let hasComplained = false;
    ctx.on("activewindowv2", async ({ address = "" }) => {
      const window = ctx.hyprland.state.windows.get(address);
      const flag = window && switchFor(window, ctx.config);
      if (!flag) return;
      const { missing, code, stderr } = await ctx.run([PROGRAM, flag], { timeoutMs: 2000 });
      // Once, and not at every change of focus.
      if (code !== 0 && !hasComplained && !ctx.signal.aborted) {
        const problem = missing
          ? `${PROGRAM} was not found. Install Fcitx 5.`
          : `${PROGRAM} failed: ${stderr.trim() || "is Fcitx 5 running?"}`;
        ctx.log.warn(problem);
        await ctx.notify(`${ctx.name}: ${problem}`, { level: "warning" });
      }
      hasComplained = code !== 0;
    });
  },
});
