import { type RequestOptions, targetFor, translateRequest } from "@hyprgraft/migrate/runtime";
import { type Context, definePlugin, type NativeHook, z } from "../api.ts";

/** Decided inside Hyprland, so that queries and Lua requests never wait for the daemon. */
const OLD_REQUESTS = {
  argument: "request",
  like: ["dispatch *", "keyword *"].flatMap((start) => [
    start,
    `*/${start}`,
    `*[[BATCH]]*${start}`,
  ]),
  unlike: ["dispatch hl.*", "/dispatch hl.*", "eval *", "/eval *"],
};

const Options = z.object({
  deadline_ms: z
    .int()
    .min(1)
    .max(5000)
    .default(80)
    .describe("How long Hyprland waits for a translation. After that the old request fails."),
});

function bridge(ctx: Context<z.output<typeof Options>>): NativeHook {
  const { hyprland, native } = ctx;
  const options: RequestOptions = { target: targetFor(hyprland.version), env: ctx.env };
  // The first translation builds tables, which no request should wait for.
  translateRequest("[[BATCH]]dispatch workspace 1;keyword general:border_size 1", options);

  return native.replace(
    {
      name: "legacy_hyprctl",
      symbol: /^(CHyprCtl::getReply|IPC::Socket1::CSocket1::dispatch)\(std::string(, int)?\)$/,
      // The reply is a std::string, or from 0.57 an object that starts with one.
      signature: "void *(void *reply, void *self, std::string request)",
      when: OLD_REQUESTS,
      deadlineMs: ctx.config.deadline_ms,
    },
    (original, reply, self, request) => {
      if (hyprland.dialect !== "lua") return undefined;
      const translation = translateRequest(request, options);
      if (translation.kind === "not-legacy") return undefined;
      if (translation.kind === "translated") return original(reply, self, translation.request);
      // An empty request does nothing but make a reply, which then gets the reason.
      const result = original(reply, self, "");
      native.memory.write(reply, "std::string", `error: ${translation.reason}`);
      return result;
    },
  );
}

export default definePlugin({
  name: "legacy_hyprctl",
  description: "Makes old `hyprctl dispatch` and `keyword` requests work under a Lua config.",
  config: Options,
  compositors: ["hyprland"],
  setup(ctx) {
    let hook: NativeHook | undefined;
    // A hyprlang session understands them itself, but `reload full-reset` can change the dialect.
    const bridgeIfLua = () => {
      if (!hook && ctx.hyprland.dialect === "lua") hook = bridge(ctx);
    };
    ctx.native.onReset(bridgeIfLua);
    ctx.onConfigChange(() => {
      hook?.dispose();
      hook = undefined;
      bridgeIfLua();
    });
    bridgeIfLua();
  },
});
