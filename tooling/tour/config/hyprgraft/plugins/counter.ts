import { definePlugin, z } from "hyprgraft";

export default definePlugin({
  name: "counter",
  config: z.object({ step: z.int().default(1) }),
  setup(ctx) {
    const seen = ctx.state("seen", () => ({ windows: 0 }));
    ctx.on("openwindow", () => {
      seen.windows += ctx.config.step;
    });
    ctx.command("count", { description: "Windows seen." }, () => String(seen.windows));

    // Runs in place of a C++ function in the compositor.
    ctx.native.replace(
      {
        name: "round",
        symbol: /::CWindow(Presentation)?::rounding\(\)/,
        signature: "float (void *self)",
      },
      (original, self) => original(self) * 2,
    );
  },
});
