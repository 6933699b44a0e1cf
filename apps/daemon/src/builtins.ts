import type { PluginDefinition } from "@hyprgraft/plugin-host";
import type { ZodType } from "zod";

type Import = () => Promise<{ default: PluginDefinition<ZodType | undefined, never> }>;

/** By the name in a config's `plugins`, in alphabetical order. Each is loaded only if named. */
export const builtins: Readonly<Record<string, Import>> = {
  experimental: () => import("./plugins/experimental.ts"),
  expose: () => import("./plugins/expose/index.ts"),
  fcitx5_switcher: () => import("./plugins/fcitx5-switcher.ts"),
  fetch_client_menu: () => import("./plugins/fetch-client-menu/index.ts"),
  gamemode: () => import("./plugins/gamemode/index.ts"),
  gbar: () => import("./plugins/menubar/gbar.ts"),
  legacy_hyprctl: () => import("./plugins/legacy-hyprctl.ts"),
  layout_center: () => import("./plugins/layout-center/index.ts"),
  lost_windows: () => import("./plugins/lost-windows.ts"),
  magnify: () => import("./plugins/magnify/index.ts"),
  menubar: () => import("./plugins/menubar/index.ts"),
  monitors: () => import("./plugins/monitors/index.ts"),
  profiles: () => import("./plugins/profiles/index.ts"),
  scratchpads: () => import("./plugins/scratchpads/index.ts"),
  shift_monitors: () => import("./plugins/shift-monitors.ts"),
  shortcuts_menu: () => import("./plugins/shortcuts-menu/index.ts"),
  stash: () => import("./plugins/stash/index.ts"),
  system_notifier: () => import("./plugins/system-notifier/index.ts"),
  toggle_dpms: () => import("./plugins/toggle-dpms.ts"),
  toggle_special: () => import("./plugins/toggle-special.ts"),
  wallpapers: () => import("./plugins/wallpapers/index.ts"),
  workspaces_follow_focus: () => import("./plugins/workspaces-follow-focus.ts"),
};
