import { type Action, definePlugin, z } from "../api.ts";
import { readStep } from "./shared/desktop.ts";

/** Swaps neighbours from the far end, which moves each workspace on by one monitor. */
function shift(monitors: readonly string[], direction: number): Action[] {
  if (direction === 0) return [];
  const chain = direction > 0 ? monitors.toReversed() : monitors;
  return chain.flatMap((first, index) => {
    const second = chain[index + 1];
    return second === undefined ? [] : { type: "swapActiveWorkspaces", first, second };
  });
}

export default definePlugin({
  name: "shift_monitors",
  description: "Rotates the shown workspaces between monitors.",
  compositors: ["hyprland"],
  config: z.object({}),
  setup(ctx) {
    ctx.command(
      "shift_monitors",
      {
        description: "Moves each shown workspace to the next (+1) or previous (-1) monitor.",
        usage: "<direction>",
        complete: ["+1", "-1"],
      },
      async (args) => {
        const direction = readStep("shift_monitors", args);
        const names = (await ctx.hyprland.query("monitors")).map(({ name }) => name);
        await ctx.hyprland.run(...shift(names, direction));
      },
    );
  },
});
