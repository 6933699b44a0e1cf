import type { Plugin } from "@hyprgraft/daemon/api";
import { WATCH_COMMAND, type WatchRequest } from "./protocol.ts";
import { watchPlugin } from "./watch-plugin.ts";

export default {
  name: "dev",
  description: "Reloads a plugin file on every save, for `hyprgraft dev`.",
  setup(ctx) {
    const options = { description: "Watch a plugin file.", hidden: true, concurrent: true };
    ctx.command(WATCH_COMMAND, options, ([encoded = ""]) => {
      const request: WatchRequest = JSON.parse(decodeURIComponent(encoded));
      return watchPlugin(ctx, request);
    });
  },
} satisfies Plugin<undefined>;
