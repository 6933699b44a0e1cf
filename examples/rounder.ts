// hyprgraft dev examples/rounder.ts; then change the handler and save.
import { definePlugin, z } from "hyprgraft";

export default definePlugin({
  name: "rounder",
  description: "Makes window corners rounder than the config says.",
  config: z.object({
    extra: z.number().min(0).default(20).describe("Pixels to add to the radius."),
  }),
  setup(ctx) {
    ctx.native.replace(
      {
        name: "rounding",
        // The class was split in 0.57. `hyprgraft symbols rounding` shows what yours has.
        symbol: /::CWindow(Presentation)?::rounding\(\)/,
        signature: "float (void *self)",
      },
      (original, self) => original(self) + ctx.config.extra,
    );
  },
});
