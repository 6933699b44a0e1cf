import { parseBoolean } from "@hyprgraft/hyprlang";

/** What became of an option that an earlier Hyprland had. */
export interface Retired {
  /** The first release without it. */
  since: string;
  successor?: string;
  /** The successor's value, where it is not the old one. */
  convert?: (value: string) => string;
  advice?: string;
}

function either(ifTrue: string, ifFalse: string) {
  return (value: string) => {
    const parsed = parseBoolean(value);
    if (!parsed.ok) return value;
    return parsed.value ? ifTrue : ifFalse;
  };
}

const inverted = either("false", "true");
const SMART_GAPS = 'Use workspace rules for "w[tv1]" and "f[1]" that set the gaps to 0.';
const ANIMATION_LINES = 'Use "animation" lines.';
const GESTURE_LINES = 'Use "gesture = 3, horizontal, workspace".';
const HDR = 'Set "cm" and "bitdepth" on the monitor.';

/** For each release, the options that it moved, each with its new name. */
const MOVED: Record<string, Record<string, string | [string, (value: string) => string]>> = {
  "0.22": {
    "dwindle:col.group_border": "group:col.border_inactive",
    "dwindle:col.group_border_active": "group:col.border_active",
    "misc:no_vfr": ["debug:vfr", inverted],
  },
  "0.28": {
    "decoration:blur": "decoration:blur:enabled",
    "decoration:blur_size": "decoration:blur:size",
    "decoration:blur_passes": "decoration:blur:passes",
    "decoration:blur_ignore_opacity": "decoration:blur:ignore_opacity",
    "decoration:blur_new_optimizations": "decoration:blur:new_optimizations",
    "decoration:blur_xray": "decoration:blur:xray",
  },
  "0.31": {
    "general:col.group_border": "group:col.border_inactive",
    "general:col.group_border_active": "group:col.border_active",
    "general:col.group_border_locked": "group:col.border_locked_inactive",
    "general:col.group_border_locked_active": "group:col.border_locked_active",
    "misc:render_titles_in_groupbar": "group:groupbar:render_titles",
    "misc:groupbar_titles_font_size": "group:groupbar:font_size",
    "misc:groupbar_gradients": "group:groupbar:gradients",
    "misc:groupbar_text_color": "group:groupbar:text_color",
    "misc:groupbar_scrolling": "group:groupbar:scrolling",
    "misc:group_insert_after_current": "group:insert_after_current",
    "misc:group_focus_removed_window": "group:focus_removed_window",
    "misc:disable_hypr_chan": ["misc:force_default_wallpaper", either("0", "-1")],
  },
  "0.35": { "misc:force_hypr_chan": ["misc:force_default_wallpaper", either("2", "-1")] },
  "0.41": {
    "general:cursor_inactive_timeout": "cursor:inactive_timeout",
    "general:no_cursor_warps": "cursor:no_warps",
    "general:default_cursor_monitor": "cursor:default_monitor",
    "misc:hide_cursor_on_touch": "cursor:hide_on_touch",
    "misc:hide_cursor_on_key_press": "cursor:hide_on_key_press",
    "misc:cursor_zoom_factor": "cursor:zoom_factor",
    "misc:cursor_zoom_rigid": "cursor:zoom_rigid",
    "misc:enable_hyprcursor": "cursor:enable_hyprcursor",
  },
  "0.42": {
    "misc:no_direct_scanout": ["render:direct_scanout", either("0", "1")],
    "master:new_is_master": ["master:new_status", either("master", "slave")],
  },
  "0.45": {
    "decoration:drop_shadow": "decoration:shadow:enabled",
    "decoration:shadow_range": "decoration:shadow:range",
    "decoration:shadow_render_power": "decoration:shadow:render_power",
    "decoration:shadow_offset": "decoration:shadow:offset",
    "decoration:shadow_scale": "decoration:shadow:scale",
    "decoration:col.shadow": "decoration:shadow:color",
    "decoration:col.shadow_inactive": "decoration:shadow:color_inactive",
  },
  "0.46": { "cursor:allow_dumb_copy": "cursor:use_cpu_buffer" },
  "0.47": {
    "master:always_center_master": ["master:slave_count_for_center_master", either("0", "2")],
  },
  "0.48": { "general:border_part_of_window": "decoration:border_part_of_window" },
  "0.49": {
    "master:center_master_slaves_on_right": [
      "master:center_master_fallback",
      either("left", "right"),
    ],
  },
  "0.52": { "misc:disable_hyprland_qtutils_check": "misc:disable_hyprland_guiutils_check" },
  "0.53": { "misc:new_window_takes_over_fullscreen": "misc:on_focus_under_fullscreen" },
  "0.54": {
    "dwindle:single_window_aspect_ratio": "layout:single_window_aspect_ratio",
    "dwindle:single_window_aspect_ratio_tolerance": "layout:single_window_aspect_ratio_tolerance",
  },
  "0.55": { "misc:vfr": "debug:vfr" },
};

const perAnimation = ["windows", "borders", "fadein", "workspaces"].flatMap((name) =>
  ["", "_style", "_curve", "_speed"].map((suffix) => name + suffix),
);

/** For each release, the options that it dropped, each with what to do instead, if anything. */
const DROPPED: Record<string, Record<string, string>> = {
  "0.23": Object.fromEntries(
    ["speed", "curve", ...perAnimation].map((name) => [`animations:${name}`, ANIMATION_LINES]),
  ),
  "0.29": { "misc:suppress_portal_warnings": "" },
  "0.30": { "misc:moveintogroup_lock_check": "See binds:ignore_group_lock." },
  "0.31": { "decoration:multisample_edges": "" },
  "0.36": { "general:max_fps": "" },
  "0.39": { "gestures:workspace_swipe_numbered": "See gestures:workspace_swipe_use_r." },
  "0.43": {
    "general:sensitivity": "Use input:sensitivity, which runs from -1 to 1.",
    "general:apply_sens_to_raw": "",
  },
  "0.45": {
    "decoration:shadow_ignore_window": "",
    "dwindle:no_gaps_when_only": SMART_GAPS,
    "master:no_gaps_when_only": SMART_GAPS,
  },
  "0.48": {
    "debug:int": "",
    "decoration:no_blur_on_oversized": "",
    "opengl:force_introspection": "",
    "render:allow_early_buffer_release": "",
    "experimental:wide_color_gamut": HDR,
    "experimental:hdr": HDR,
  },
  "0.49": { "debug:watchdog_timeout": "" },
  "0.50": {
    "misc:render_ahead_of_time": "",
    "misc:render_ahead_safezone": "",
    "render:explicit_sync": "",
    "render:explicit_sync_kms": "",
  },
  "0.51": {
    "gestures:workspace_swipe": GESTURE_LINES,
    "gestures:workspace_swipe_fingers": "The number of fingers is part of each gesture.",
    "gestures:workspace_swipe_min_fingers": "Add a gesture for each number of fingers.",
    "animations:first_launch_animation": 'It is now the "monitorAdded" animation.',
  },
  "0.53": {
    "general:no_border_on_floating":
      "Use a window rule that sets border_size 0 on floating windows.",
    "master:inherit_fullscreen": "See misc:on_focus_under_fullscreen.",
    "experimental:xx_color_management_v4": "",
  },
  "0.55": {
    "dwindle:pseudotile": 'The "pseudo" dispatcher and rule work without it.',
    "decoration:shadow:ignore_window": "",
    "render:cm_fs_passthrough": "See render:cm_auto_hdr.",
  },
  "0.57": { "debug:fifo_pending_workaround": "" },
};

function collect(): Map<string, Retired> {
  const retired = new Map<string, Retired>();
  for (const [since, options] of Object.entries(MOVED)) {
    for (const [name, to] of Object.entries(options)) {
      const [successor, convert] = typeof to === "string" ? [to] : to;
      retired.set(name, { since, successor, convert });
    }
  }
  for (const [since, options] of Object.entries(DROPPED)) {
    for (const [name, advice] of Object.entries(options)) {
      retired.set(name, { since, advice: advice || undefined });
    }
  }
  return retired;
}

export const RETIRED_OPTIONS: ReadonlyMap<string, Retired> = collect();
