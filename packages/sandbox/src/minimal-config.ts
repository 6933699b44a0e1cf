import type { Dialect } from "./options.ts";

const hyprlang = `monitor = , preferred, auto, 1
animations:enabled = false
decoration:blur:enabled = false
decoration:shadow:enabled = false
ecosystem:no_update_news = true
ecosystem:no_donation_nag = true
input:resolve_binds_by_sym = true # or wtype fires no bind
misc:disable_hyprland_logo = true
misc:disable_splash_rendering = true
misc:disable_watchdog_warning = true
misc:disable_hyprland_guiutils_check = true
xwayland:enabled = false
`;

const lua = `hl.monitor({ output = "", mode = "preferred", position = "auto", scale = 1 })
hl.config({
    animations = { enabled = false },
    decoration = { blur = { enabled = false }, shadow = { enabled = false } },
    ecosystem = { no_update_news = true, no_donation_nag = true },
    input = { resolve_binds_by_sym = true }, -- or wtype fires no bind
    misc = { disable_hyprland_logo = true, disable_splash_rendering = true, disable_watchdog_warning = true, disable_hyprland_guiutils_check = true },
    xwayland = { enabled = false },
})
`;

/** Nothing drawn that costs time in a software renderer, and no pop-ups. */
export const MINIMAL_CONFIG: Record<Dialect, string> = { hyprlang, lua };
