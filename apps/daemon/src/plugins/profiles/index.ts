import { defaultConfigFile, ProfileService } from "@hyprgraft/profiles";
import { definePlugin, z } from "../../api.ts";
import { resolveProfilesFile } from "./file.ts";

export default definePlugin({
  name: "profiles",
  description: "Switches between monitor profiles as screens, power and the lid change.",
  compositors: ["hyprland"],
  config: z.object({
    file: z
      .string()
      .min(1)
      .optional()
      .describe(
        "A hyprdynamicmonitors config. Default: ~/.config/hyprdynamicmonitors/config.toml.",
      ),
  }),
  setup(ctx) {
    const { hyprland, log, env } = ctx;
    // A slow pre-apply command or bus must hold up neither the daemon's start nor its reload.
    const inBackground = (work: Promise<void>) => void work.catch((error) => service.report(error));

    function start(): ProfileService {
      const { file: written } = ctx.config;
      const file = written ? resolveProfilesFile(written, env) : defaultConfigFile(env);
      const started = new ProfileService({ file, hyprland, log, env, standBy: true });
      inBackground(started.start());
      return started;
    }

    let service = start();
    ctx.onDispose(() => service[Symbol.asyncDispose]());
    ctx.onConfigChange(async () => {
      await service[Symbol.asyncDispose]();
      service = start();
    });
    ctx.on("reload", () => inBackground(service.reload()));
    ctx.provide("profiles", { activeProfile: () => service.activeProfile });
  },
});
