export interface Scenario {
  plugin: string;
  title: string;
  /** More TOML, below the plugin list. */
  config?: string;
  /** How many stand side by side, showing workspaces 1, 2, … Default: 1. */
  monitors?: number;
  /** `open CLASS [WORKSPACE]`, `close CLASS`, `pypr COMMAND`, `scale N`, or a dispatcher. */
  steps: string[];
  /** Words from the plugin's section in docs/pyprland-differences.md, if the results must differ. */
  listedAs?: string;
  /** The same, for a difference in Lua sessions only. */
  listedForLua?: string;
}

const of = (plugin: string, shared: Partial<Scenario>, cases: Omit<Scenario, "plugin">[]) =>
  cases.map((one): Scenario => ({ plugin, ...shared, ...one }));

const floatAt = (name: string, place: string) => [
  `setfloating class:${name}`,
  `resizewindowpixel exact 400 300,class:${name}`,
  `movewindowpixel exact ${place},class:${name}`,
];

const SPREAD = ["open a", "open b 2", "open c 3", "open d special:x"];
const CENTRED = ["open a", "open b", "pypr layout_center toggle"];
const CENTRE = '[layout_center]\noffset = [0, 30]\nprev = "movefocus l"\n';
const STASH = '[stash.s]\nsize = "25% 50%"\nposition = "70% 100px"\n';
const STASHED = ["open a", "open b", "pypr stash_send s"];
const TOGGLE_STASH = "pypr stash_toggle s";

export const SCENARIOS: Scenario[] = [
  ...of("expose", {}, [
    { title: "gather", steps: [...SPREAD, "pypr expose"] },
    { title: "jump", steps: [...SPREAD, "pypr expose", "focuswindow class:c", "pypr expose"] },
    {
      title: "jump to another monitor",
      monitors: 2,
      steps: [...SPREAD, "pypr expose", "focuswindow class:b", "pypr expose"],
    },
    {
      title: "include_special",
      config: "[expose]\ninclude_special = true",
      steps: [...SPREAD, "pypr expose", "focuswindow class:b", "pypr expose"],
    },
    {
      title: "a named workspace",
      steps: ["open a name:web", "pypr expose"],
      listedAs: "named workspaces are exposed too",
    },
    {
      title: "a window opens meanwhile",
      steps: ["open a 2", "pypr expose", "open b", "pypr expose"],
      listedAs: "opens in the meantime",
    },
  ]),
  ...of("fcitx5_switcher", {}, [
    {
      title: "on and off",
      config: '[fcitx5_switcher]\nactive_classes = ["a"]\ninactive_classes = ["c"]',
      steps: ["open a", "open b", "open c", "focuswindow class:a"],
    },
  ]),
  ...of("gamemode", { config: "[gamemode]\nhysteresis = 0\nborder_size = 3" }, [
    { title: "on", steps: ["open a", "pypr gamemode"], listedForLua: "`animations:enabled`" },
    { title: "on and off", steps: ["open a", "pypr gamemode", "pypr gamemode"] },
    { title: "a game opens", steps: ["open steam_app_1"], listedForLua: "`animations:enabled`" },
    { title: "a game closes", steps: ["open steam_app_1", "close steam_app_1"] },
  ]),
  ...of("layout_center", { config: CENTRE }, [
    { title: "on", steps: CENTRED },
    { title: "on, scaled", steps: ["scale 1.5", ...CENTRED] },
    { title: "on and off", steps: [...CENTRED, "pypr layout_center toggle"] },
    { title: "next", steps: [...CENTRED, "pypr layout_center next"] },
    { title: "prev while off", steps: ["open a", "open b", "pypr layout_center prev"] },
    { title: "a new window", steps: [...CENTRED, "open c"] },
    ...["background", "close"].map((choice) => ({
      title: `a new window: ${choice}`,
      config: `${CENTRE}on_new_client = "${choice}"`,
      steps: [...CENTRED, "open c"],
    })),
    { title: "the other window closes", steps: [...CENTRED, "close a"] },
    { title: "the centred window closes", steps: [...CENTRED, "close b"] },
    {
      title: "captive_focus",
      config: `${CENTRE}captive_focus = true`,
      steps: [...CENTRED, "focuswindow class:a"],
    },
    {
      title: "two margins",
      config: `${CENTRE}margin = [100, 40]`,
      steps: CENTRED,
      listedAs: "`margin` may be `[x, y]`",
    },
    {
      title: "a floating window, on and off",
      steps: ["open a", ...floatAt("a", "5 5"), ...Array(2).fill("pypr layout_center toggle")],
      listedAs: "floated before it was centred",
    },
  ]),
  ...of("lost_windows", {}, [
    {
      title: "two lost, one not",
      steps: [
        ...["open a 2", "open b 2", "open c"],
        ...[...floatAt("a", "5000 10"), ...floatAt("b", "10 -900"), ...floatAt("c", "10 10")],
        "pypr attract_lost",
      ],
    },
    {
      title: "beyond a scaled monitor",
      steps: ["scale 2", "open a", ...floatAt("a", "1200 10"), "pypr attract_lost"],
      listedAs: "scaled and turned",
    },
  ]),
  ...of("magnify", {}, [
    { title: "toggle", config: "[magnify]\nfactor = 3\nduration = 4", steps: ["pypr zoom"] },
    { title: "on and off", steps: ["pypr zoom ++0.5", "pypr zoom"] },
    { title: "set and add", steps: ["pypr zoom 3", "pypr zoom +1", "pypr zoom -0.5"] },
    { title: "double", steps: ["pypr zoom", "pypr zoom ++0.75", "pypr zoom --0.5"] },
    {
      title: "double after a plain factor",
      steps: ["pypr zoom 3", "pypr zoom ++0.5"],
      listedAs: "multiply the present zoom",
    },
  ]),
  ...of("shift_monitors", { monitors: 3 }, [
    { title: "forwards", steps: ["open a", "open b 2", "pypr shift_monitors +1"] },
    { title: "backwards", steps: ["open a", "open b 2", "pypr shift_monitors -2"] },
  ]),
  ...of("stash", { config: STASH }, [
    { title: "send", steps: STASHED },
    { title: "show elsewhere", monitors: 2, steps: [...STASHED, "focusmonitor 1", TOGGLE_STASH] },
    { title: "show and hide", steps: [...STASHED, TOGGLE_STASH, TOGGLE_STASH] },
    { title: "release", steps: [...STASHED, TOGGLE_STASH, "pypr stash_send s"] },
    { title: "evict", steps: [...STASHED, "pypr stash_send s"] },
    {
      title: "preserve_aspect",
      config: `${STASH}preserve_aspect = true`,
      steps: [...STASHED, TOGGLE_STASH, ...floatAt("b", "70 80"), TOGGLE_STASH, TOGGLE_STASH],
    },
    { title: "exit", steps: [...STASHED, "pypr exit"] },
  ]),
  ...of("toggle_dpms", { monitors: 2 }, [
    { title: "off", steps: ["dpms off DP-1", "pypr toggle_dpms"] },
    { title: "off and on", steps: ["pypr toggle_dpms", "pypr toggle_dpms"] },
  ]),
  ...of("toggle_special", {}, [
    { title: "away", steps: ["open a", "open b", "pypr toggle_special"] },
    {
      title: "back, one of two",
      steps: [
        ...["open a", "pypr toggle_special s", "open b", "pypr toggle_special s"],
        ...["togglespecialworkspace s", "focuswindow class:a", "pypr toggle_special s"],
      ],
    },
    {
      title: "back, the only one",
      steps: ["open a special:s", "togglespecialworkspace s", "pypr toggle_special s"],
    },
    {
      title: "the option name",
      config: '[toggle_special]\nname = "shelf"',
      steps: ["open a", "pypr toggle_special"],
      listedAs: "`name` is the default workspace",
    },
  ]),
  ...of("workspaces_follow_focus", { monitors: 2 }, [
    { title: "follow", steps: ["open a 4", "open b 5", "focusmonitor DP-1"] },
    { title: "forwards", steps: ["open a", "pypr change_workspace +1"] },
    { title: "backwards, round the end", steps: ["open a", "pypr change_workspace -1"] },
    {
      title: "a named workspace",
      steps: ["open a name:web", "focusmonitor DP-1"],
      listedAs: "Named workspaces follow too",
    },
  ]),
];
