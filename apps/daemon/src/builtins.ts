import type { PluginDefinition } from "@hyprgraft/plugin-host";
import type { ZodType } from "zod";

type Import = () => Promise<{ default: PluginDefinition<ZodType | undefined, never> }>;

/** By the name in a config's `plugins`, in alphabetical order. Each is loaded only if named. */
export const builtins: Readonly<Record<string, Import>> = {
  fetch_client_menu: () => import("./plugins/fetch-client-menu/index.ts"),
  gbar: () => import("./plugins/menubar/gbar.ts"),
  legacy_hyprctl: () => import("./plugins/legacy-hyprctl.ts"),
  menubar: () => import("./plugins/menubar/index.ts"),
  monitors: () => import("./plugins/monitors/index.ts"),
  profiles: () => import("./plugins/profiles/index.ts"),
  scratchpads: () => import("./plugins/scratchpads/index.ts"),
  shortcuts_menu: () => import("./plugins/shortcuts-menu/index.ts"),
  system_notifier: () => import("./plugins/system-notifier/index.ts"),
  wallpapers: () => import("./plugins/wallpapers/index.ts"),
};
