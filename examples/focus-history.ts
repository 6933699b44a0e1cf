// hyprgraft plugin load examples/focus-history.ts; then bind `pypr back` to a key.
import { CommandError, definePlugin } from "hyprgraft";

export default definePlugin({
  name: "focus_history",
  description: "Walks back through the windows that had the focus.",
  setup(ctx) {
    // Oldest first. It survives reloads of this file.
    const history = ctx.state("history", () => new Set<string>());

    ctx.on("activewindowv2", ({ address }) => {
      if (!address) return;
      history.delete(address);
      history.add(address);
    });
    ctx.on("closewindow", ({ address }) => history.delete(address));

    ctx.command("back", { description: "Focus the window before this one." }, async () => {
      const [current, previous] = [...history].reverse();
      if (!current || !previous) throw new CommandError("There is no earlier window.");
      history.delete(current);
      await ctx.hyprland.run({ type: "focusWindow", window: `address:${previous}` });
    });
  },
});
