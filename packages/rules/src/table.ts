import type { LuaTarget, RuleKind } from "./model.ts";

type PropType = "regex" | "bool" | "int" | "tag" | "workspace";

interface PropInfo {
  readonly name: string;
  readonly kind: RuleKind;
  readonly type: PropType;
  /** What it was called up to 0.52. */
  readonly oldNames: readonly string[];
}

type EffectType =
  "bool" | "int" | "float" | "text" | "vector" | "opacity" | "colors" | "fullscreen-state";

export interface EffectInfo {
  readonly name: string;
  readonly type: EffectType;
  /** Applied once, when the window opens. */
  readonly static?: true;
  /** The first release that has it, if that is later than 0.53. */
  readonly since?: LuaTarget;
  /** hyprlang moves a number outside it to the nearer end, and Lua refuses the number. */
  readonly range?: readonly [min: number, max: number];
  /** The words that mean something in its value. */
  readonly words?: readonly string[];
}

const prop = (name: string, type: PropType, ...oldNames: string[]): PropInfo => ({
  name,
  kind: name === "namespace" ? "layer" : "window",
  type,
  oldNames,
});

export const PROPS: readonly PropInfo[] = [
  prop("class", "regex", "class"),
  prop("title", "regex", "title"),
  prop("initial_class", "regex", "initialClass"),
  prop("initial_title", "regex", "initialTitle"),
  prop("tag", "tag", "tag"),
  prop("xwayland", "bool", "xwayland"),
  prop("float", "bool", "floating"),
  prop("fullscreen", "bool", "fullscreen"),
  prop("pin", "bool", "pinned"),
  prop("focus", "bool", "focus"),
  prop("group", "bool", "group"),
  prop("modal", "bool", "modal"),
  prop("fullscreen_state_internal", "int", "fullscreenstate"),
  prop("fullscreen_state_client", "int"),
  prop("workspace", "workspace", "workspace", "onworkspace"),
  prop("content", "regex", "content"),
  prop("xdg_tag", "regex", "xdgTag"),
  prop("namespace", "regex"),
];

export const CONTENT_TYPES: readonly string[] = ["none", "photo", "video", "game"];

const switches = (...names: string[]): EffectInfo[] =>
  names.map((name) => ({ name, type: "bool" }));

const atOpening = (...effects: EffectInfo[]): EffectInfo[] =>
  effects.map((effect) => ({ ...effect, static: true }));

/** A named block applies its effects in this order, however it lists them. */
export const EFFECTS: Readonly<Record<RuleKind, readonly EffectInfo[]>> = {
  window: [
    ...atOpening(
      ...switches("float", "tile", "fullscreen", "maximize"),
      { name: "fullscreen_state", type: "fullscreen-state" },
      { name: "move", type: "vector" },
      { name: "size", type: "vector" },
      ...switches("center", "pseudo"),
      { name: "monitor", type: "text" },
      { name: "workspace", type: "text" },
      ...switches("no_initial_focus", "pin"),
      {
        name: "group",
        type: "text",
        words: "group set new lock invade barred deny override unset always".split(" "),
      },
      {
        name: "suppress_event",
        type: "text",
        words: [
          ...["fullscreen", "maximize", "activate", "activatefocus"],
          ...["fullscreenoutput", "x11configurerequest"],
        ],
      },
      { name: "content", type: "text", words: [...CONTENT_TYPES, "0", "1", "2", "3"] },
      { name: "no_close_for", type: "int" },
      { name: "scrolling_width", type: "float", since: "0.55" },
    ),
    { name: "rounding", type: "int" },
    { name: "rounding_power", type: "float", range: [1, 10] },
    ...switches("persistent_size"),
    { name: "animation", type: "text" },
    { name: "border_color", type: "colors" },
    { name: "idle_inhibit", type: "text", words: ["none", "always", "focus", "fullscreen"] },
    { name: "opacity", type: "opacity" },
    { name: "tag", type: "text" },
    { name: "max_size", type: "vector" },
    { name: "min_size", type: "vector" },
    { name: "border_size", type: "int" },
    ...switches("allows_input", "dim_around", "decorate", "focus_on_activate"),
    ...switches("keep_aspect_ratio", "nearest_neighbor", "no_anim", "no_blur", "no_dim"),
    ...switches("no_focus", "no_follow_mouse", "no_max_size", "no_shadow"),
    ...switches("no_shortcuts_inhibit", "opaque", "force_rgbx", "sync_fullscreen", "immediate"),
    ...switches("xray", "render_unfocused", "no_screen_share", "no_vrr"),
    { name: "no_auto_hdr", type: "bool", since: "0.56" },
    {
      name: "tonemap",
      type: "text",
      since: "0.56",
      words: ["on", "off", "clamp", "limited", "0", "1"],
    },
    { name: "scroll_mouse", type: "float", range: [0.01, 10] },
    { name: "scroll_touchpad", type: "float", range: [0.01, 10] },
    ...switches("stay_focused"),
    { name: "confine_pointer", type: "bool", since: "0.55" },
    { name: "no_wobble", type: "bool", since: "0.57" },
    { name: "no_xdg_drags", type: "bool", since: "0.57" },
  ],
  layer: [
    ...switches("no_anim", "blur", "blur_popups"),
    { name: "ignore_alpha", type: "float", range: [0, 1] },
    ...switches("dim_around", "xray"),
    { name: "animation", type: "text" },
    { name: "order", type: "int" },
    { name: "above_lock", type: "int", range: [0, 2] },
    ...switches("no_screen_share"),
  ],
};

const squash = (name: string) => name.replaceAll("_", "").toLowerCase();
const byName = <T extends { name: string }>(rows: readonly T[], key = (name: string) => name) =>
  new Map(rows.map((row) => [key(row.name), row]));

const propsByName = byName(PROPS);
const propsByOldName = new Map(
  PROPS.flatMap((row) => [row.name, ...row.oldNames].map((name) => [squash(name), row])),
);
const effectsByName = { window: byName(EFFECTS.window), layer: byName(EFFECTS.layer) };
const effectsByOldName = {
  window: byName(EFFECTS.window, squash),
  layer: byName(EFFECTS.layer, squash),
};

export const propInfo = (name: string) => propsByName.get(name);
export const effectInfo = (kind: RuleKind, name: string) => effectsByName[kind].get(name);

/** Also finds `initialClass` and `floating`, in any case. */
export const propInfoByAnyName = (name: string) => propsByOldName.get(squash(name));

/** Also finds `noblur`: nearly every old name is today's without its underscores. */
export const effectInfoByAnyName = (kind: RuleKind, name: string) =>
  effectsByOldName[kind].get(squash(name));

/** Plugins name their effects like `hyprbars:no_bar`. */
export function isPluginEffect(name: string): boolean {
  const owner = /^([\w-]+):[\w:-]+$/.exec(name)?.[1];
  return (
    owner !== undefined && owner !== "match" && owner !== "plugin" && !propInfoByAnyName(owner)
  );
}

/** The release that this knows, of those nearest to a version such as `0.56.2`. */
export function nearestTarget(version: string): LuaTarget {
  const [major = 0, minor = 0] = version.split(".").map((part) => Number.parseInt(part, 10));
  return major > 0 || minor > 56 ? "0.57" : minor === 56 ? "0.56" : "0.55";
}
