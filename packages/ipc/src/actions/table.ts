import { IpcError } from "../errors.ts";
import { field, hyprlangValue } from "../hyprlang-values.ts";
import { type LuaCall, type LuaFunction, type LuaValue, luaCall } from "../lua.ts";
import { type WindowSelector, windowSelector } from "../selectors.ts";
import type { RuleEffects } from "../settings/types.ts";
import { type Dialect, isAtLeast } from "../target.ts";
import { fullscreenStateToLua } from "./fullscreen-state.ts";
import type { Action, ActionType, Toggle } from "./types.ts";
import { vectorText, vectorToLua } from "./vector.ts";

/** A hyprlang dispatcher, and the text of its arguments. */
export type DispatcherText = readonly [name: string, args?: string | number | undefined];

export interface Spelling<T extends ActionType> {
  /** Absent where only Lua has the action. */
  hyprlang?: (action: Action<T>) => DispatcherText;
  lua: (action: Action<T>, version: string) => LuaCall | LuaFunction;
  /** Checked for callers that have no type checker: an absent one would be sent as text. */
  requires?: readonly (keyof Action<T>)[];
  /** The first version that has it. */
  since?: string | ((action: Action<T>, dialect: Dialect) => string | undefined);
}

const dsp = (name: string, ...args: LuaValue[]) => luaCall(`hl.dsp.${name}`, ...args);

/** A call whose table is left out when it would be empty. */
const dspWith = (name: string, fields: Record<string, LuaValue>) =>
  dsp(name, Object.values(fields).some((value) => value !== undefined) ? fields : undefined);

const selected = (window: WindowSelector | undefined) =>
  window === undefined ? undefined : windowSelector(window);

const selectedOrActive = (window: WindowSelector | undefined) => selected(window) ?? "activewindow";

const onlyTrue = (flag: boolean | undefined) => flag || undefined;
const onlyFalse = (flag: boolean | undefined) => (flag === false ? false : undefined);

/** Lua toggles on any word that it does not know, so a slip must be caught here. */
function pick<T>(state: Toggle = "toggle", words: Record<Toggle, T>): T {
  if (Object.hasOwn(words, state)) return words[state];
  throw new IpcError("invalid-argument", `state must be on, off or toggle, not ${state}`);
}

const toggleWord = (state?: Toggle) => pick(state, { on: "on", off: "off", toggle: "toggle" });
const lockWord = (state?: Toggle) => pick(state, { on: "lock", off: "unlock", toggle: "toggle" });
const setWord = (state?: Toggle) => pick(state, { on: "set", off: "unset", toggle: "toggle" });

function execPrefix(rules: RuleEffects = {}) {
  const effects = Object.entries(rules).flatMap(([name, value]) =>
    value === undefined ? [] : field(`${name} ${hyprlangValue(value)}`, /[;\]]/),
  );
  return effects.length > 0 ? `[${effects.join("; ")}] ` : "";
}

const keystroke = (...fields: string[]) => fields.map((text) => field(text, /,/)).join(", ");

function plain(dispatcher: string, luaName: string) {
  return { hyprlang: (): DispatcherText => [dispatcher], lua: () => dsp(luaName) };
}

/** How each action is spelled in each language. */
export const SPELLINGS: { readonly [T in ActionType]: Spelling<T> } = {
  exec: {
    requires: ["command"],
    hyprlang: (a) => ["exec", execPrefix(a.rules) + a.command],
    lua: (a) => dsp("exec_cmd", a.command, a.rules),
  },
  execRaw: {
    requires: ["command"],
    hyprlang: (a) => ["execr", a.command],
    lua: (a) => dsp("exec_raw", a.command),
  },

  closeWindow: {
    hyprlang: (a) => [a.window === undefined ? "killactive" : "closewindow", selected(a.window)],
    lua: (a) => dspWith("window.close", { window: selected(a.window) }),
  },
  killWindow: {
    hyprlang: (a) => [
      a.window === undefined ? "forcekillactive" : "killwindow",
      selected(a.window),
    ],
    lua: (a) => dspWith("window.kill", { window: selected(a.window) }),
  },
  signalWindow: {
    requires: ["signal"],
    hyprlang: (a) =>
      a.window === undefined
        ? ["signal", a.signal]
        : ["signalwindow", `${field(windowSelector(a.window), /,/)},${a.signal}`],
    lua: (a) => dsp("window.signal", { signal: a.signal, window: selected(a.window) }),
  },
  float: {
    hyprlang: (a) => [
      pick(a.state, { on: "setfloating", off: "settiled", toggle: "togglefloating" }),
      selected(a.window),
    ],
    lua: (a) => dsp("window.float", { action: toggleWord(a.state), window: selected(a.window) }),
  },
  togglePseudo: {
    hyprlang: (a) => ["pseudo", selected(a.window)],
    lua: (a) => dspWith("window.pseudo", { window: selected(a.window) }),
  },
  togglePin: {
    hyprlang: (a) => ["pin", selected(a.window)],
    lua: (a) => dspWith("window.pin", { window: selected(a.window) }),
  },
  fullscreen: {
    hyprlang: (a) => ["fullscreen", `${a.mode === "maximized" ? 1 : 0} ${setWord(a.state)}`],
    lua: (a) =>
      dspWith("window.fullscreen", {
        mode: a.mode === "maximized" ? a.mode : undefined,
        action: setWord(a.state) === "toggle" ? undefined : setWord(a.state),
      }),
  },
  fullscreenState: {
    requires: ["internal", "client"],
    hyprlang: (a) => ["fullscreenstate", `${a.internal} ${a.client}`],
    lua: fullscreenStateToLua,
  },
  moveWindow: {
    requires: ["x", "y"],
    hyprlang: (a) => vectorText(a, "moveactive", "movewindowpixel"),
    lua: (a) => vectorToLua(a, "hl.dsp.window.move", "at"),
  },
  resizeWindow: {
    requires: ["x", "y"],
    hyprlang: (a) => vectorText(a, "resizeactive", "resizewindowpixel"),
    lua: (a) => vectorToLua(a, "hl.dsp.window.resize", "size"),
  },
  centerWindow: plain("centerwindow", "window.center"),
  moveToWorkspace: {
    requires: ["workspace"],
    hyprlang: (a) => [
      a.follow === false ? "movetoworkspacesilent" : "movetoworkspace",
      // The last comma ends the workspace, so one with a comma in its name needs a window after it.
      a.window === undefined && !String(a.workspace).includes(",")
        ? a.workspace
        : `${a.workspace},${field(selectedOrActive(a.window), /,/)}`,
    ],
    lua: (a) =>
      dsp("window.move", {
        workspace: a.workspace,
        follow: onlyFalse(a.follow),
        window: selected(a.window),
      }),
  },
  moveToMonitor: {
    requires: ["monitor"],
    hyprlang: (a) => ["movewindow", `mon:${a.monitor}${a.follow === false ? " silent" : ""}`],
    lua: (a) => dsp("window.move", { monitor: a.monitor, follow: onlyFalse(a.follow) }),
  },
  moveInDirection: {
    requires: ["direction"],
    hyprlang: (a) => [a.groupAware ? "movewindoworgroup" : "movewindow", a.direction[0]],
    lua: (a) => dsp("window.move", { direction: a.direction, group_aware: onlyTrue(a.groupAware) }),
  },
  swapInDirection: {
    requires: ["direction"],
    hyprlang: (a) => ["swapwindow", a.direction[0]],
    lua: (a) => dsp("window.swap", { direction: a.direction }),
  },
  swapWith: {
    requires: ["target"],
    hyprlang: (a) => ["swapwindow", selected(a.target)],
    lua: (a) => dsp("window.swap", { target: selected(a.target) }),
  },
  swapNext: {
    hyprlang: (a) => ["swapnext", a.previous ? "prev" : undefined],
    lua: (a) => dsp("window.swap", a.previous ? { prev: true } : { next: true }),
  },
  alterZOrder: {
    requires: ["position"],
    hyprlang: (a) =>
      a.position === "top" && a.window === undefined
        ? ["bringactivetotop"]
        : ["alterzorder", `${a.position},${selectedOrActive(a.window)}`],
    lua: (a) =>
      a.position === "top" && a.window === undefined
        ? dsp("window.bring_to_top")
        : dsp("window.alter_zorder", { mode: a.position, window: selected(a.window) }),
  },
  tagWindow: {
    requires: ["tag"],
    // 0.55 and 0.56 tag nothing unless they are given a window.
    hyprlang: (a) => [
      "tagwindow",
      `${field(a.tag, /\s/)} ${field(selectedOrActive(a.window), /\s/)}`,
    ],
    lua: (a) => dsp("window.tag", { tag: a.tag, window: selected(a.window) }),
  },
  clearTags: { lua: (a) => dspWith("window.clear_tags", { window: selected(a.window) }) },
  setProp: {
    requires: ["prop", "value"],
    hyprlang: (a) => [
      "setprop",
      `${field(selectedOrActive(a.window), / /)} ${field(a.prop, / /)} ${hyprlangValue(a.value)}`,
    ],
    lua: (a) =>
      dsp("window.set_prop", {
        prop: a.prop,
        value: hyprlangValue(a.value),
        window: selected(a.window),
      }),
  },
  toggleSwallow: plain("toggleswallow", "window.toggle_swallow"),
  dragWindow: { hyprlang: () => ["mouse", "1movewindow"], lua: () => dsp("window.drag") },
  dragResize: {
    since: (a, dialect) =>
      dialect === "lua" && a.keepAspectRatio !== undefined ? "0.56" : undefined,
    hyprlang: ({ keepAspectRatio: keep }) => [
      "mouse",
      keep === undefined ? "1resizewindow" : `1resizewindow ${keep ? 1 : 2}`,
    ],
    lua: (a) => dspWith("window.resize", { keep_aspect_ratio: a.keepAspectRatio }),
  },

  focusWindow: {
    requires: ["window"],
    hyprlang: (a) => ["focuswindow", selected(a.window)],
    lua: (a) => dsp("focus", { window: selected(a.window) }),
  },
  focusDirection: {
    requires: ["direction"],
    hyprlang: (a) => ["movefocus", a.direction[0]],
    lua: (a) => dsp("focus", { direction: a.direction }),
  },
  focusMonitor: {
    requires: ["monitor"],
    hyprlang: (a) => ["focusmonitor", a.monitor],
    lua: (a) => dsp("focus", { monitor: a.monitor }),
  },
  focusWorkspace: {
    requires: ["workspace"],
    hyprlang: (a) => [
      a.onCurrentMonitor ? "focusworkspaceoncurrentmonitor" : "workspace",
      a.workspace,
    ],
    lua: (a) =>
      dsp("focus", { workspace: a.workspace, on_current_monitor: onlyTrue(a.onCurrentMonitor) }),
  },
  focusLast: { hyprlang: () => ["focuscurrentorlast"], lua: () => dsp("focus", { last: true }) },
  focusUrgentOrLast: {
    hyprlang: () => ["focusurgentorlast"],
    lua: () => dsp("focus", { urgent_or_last: true }),
  },
  cycleNext: {
    hyprlang: (a) => ["cyclenext", `${a.previous ? "prev" : ""} ${a.only ?? ""}`.trim()],
    lua: (a) =>
      dspWith("window.cycle_next", {
        next: onlyFalse(!a.previous),
        tiled: onlyTrue(a.only === "tiled"),
        floating: onlyTrue(a.only === "floating"),
      }),
  },

  toggleSpecial: {
    hyprlang: (a) => ["togglespecialworkspace", a.name],
    lua: (a) => dsp("workspace.toggle_special", a.name || undefined),
  },
  renameWorkspace: {
    requires: ["workspace"],
    hyprlang: (a) => ["renameworkspace", a.name ? `${a.workspace} ${a.name}` : a.workspace],
    lua: (a) => dsp("workspace.rename", { workspace: a.workspace, name: a.name }),
  },
  changeWorkspaceId: {
    requires: ["workspace", "id"],
    since: "0.56",
    lua: (a) => dsp("workspace.change_id", { workspace: a.workspace, id: a.id }),
  },
  moveWorkspaceToMonitor: {
    requires: ["monitor"],
    hyprlang: (a) =>
      a.workspace === undefined
        ? ["movecurrentworkspacetomonitor", a.monitor]
        : ["moveworkspacetomonitor", `${field(a.workspace, / /)} ${a.monitor}`],
    lua: (a) => dsp("workspace.move", { workspace: a.workspace, monitor: a.monitor }),
  },
  swapActiveWorkspaces: {
    requires: ["first", "second"],
    hyprlang: (a) => ["swapactiveworkspaces", `${field(a.first, / /)} ${a.second}`],
    lua: (a) => dsp("workspace.swap_monitors", { monitor1: a.first, monitor2: a.second }),
  },

  toggleGroup: plain("togglegroup", "group.toggle"),
  cycleGroup: {
    hyprlang: (a) => ["changegroupactive", a.previous ? "b" : "f"],
    lua: (a) => dsp(a.previous ? "group.prev" : "group.next"),
  },
  focusGroupMember: {
    requires: ["index"],
    hyprlang: (a) => ["changegroupactive", a.index],
    lua: (a) => dsp("group.active", { index: a.index }),
  },
  moveInGroup: {
    hyprlang: (a) => ["movegroupwindow", a.previous ? "b" : "f"],
    lua: (a) => dspWith("group.move_window", { forward: onlyFalse(!a.previous) }),
  },
  moveIntoGroup: {
    requires: ["direction"],
    since: (a) => (a.create ? "0.55" : undefined),
    hyprlang: (a) => [a.create ? "moveintoorcreategroup" : "moveintogroup", a.direction[0]],
    lua: (a) =>
      dsp("window.move", { [a.create ? "into_or_create_group" : "into_group"]: a.direction }),
  },
  moveOutOfGroup: {
    hyprlang: (a) => ["moveoutofgroup", selected(a.window)],
    lua: (a) => dsp("window.move", { out_of_group: true, window: selected(a.window) }),
  },
  lockGroups: {
    hyprlang: (a) => ["lockgroups", lockWord(a.state)],
    // From 0.57 `group.lock` means the focused group, unless it is told otherwise.
    lua: (a, version) =>
      dsp("group.lock", { action: toggleWord(a.state), all: onlyTrue(isAtLeast(version, "0.57")) }),
  },
  lockActiveGroup: {
    hyprlang: (a) => ["lockactivegroup", lockWord(a.state)],
    lua: (a, version) =>
      dsp(isAtLeast(version, "0.57") ? "group.lock" : "group.lock_active", {
        action: toggleWord(a.state),
      }),
  },
  denyFromGroup: {
    hyprlang: (a) => ["denywindowfromgroup", toggleWord(a.state)],
    lua: (a) => dsp("window.deny_from_group", { action: toggleWord(a.state) }),
  },

  moveCursor: {
    requires: ["x", "y"],
    hyprlang: (a) => ["movecursor", `${Math.round(a.x)} ${Math.round(a.y)}`],
    lua: (a) => dsp("cursor.move", { x: Math.round(a.x), y: Math.round(a.y) }),
  },
  moveCursorToCorner: {
    requires: ["corner"],
    hyprlang: (a) => ["movecursortocorner", a.corner],
    lua: (a) => dsp("cursor.move_to_corner", { corner: a.corner }),
  },
  pass: {
    requires: ["window"],
    hyprlang: (a) => ["pass", selected(a.window)],
    lua: (a) => dsp("pass", { window: selected(a.window) }),
  },
  sendShortcut: {
    requires: ["mods", "key"],
    hyprlang: (a) => ["sendshortcut", `${keystroke(a.mods, a.key)}, ${selectedOrActive(a.window)}`],
    lua: (a) => dsp("send_shortcut", { mods: a.mods, key: a.key, window: selected(a.window) }),
  },
  sendKeyState: {
    requires: ["mods", "key", "state"],
    hyprlang: (a) => [
      "sendkeystate",
      `${keystroke(a.mods, a.key, a.state)}, ${selectedOrActive(a.window)}`,
    ],
    lua: ({ mods, key, state, window }) =>
      dsp("send_key_state", { mods, key, state, window: selected(window) }),
  },
  globalShortcut: {
    requires: ["name"],
    hyprlang: (a) => ["global", a.name],
    lua: (a) => dsp("global", a.name),
  },
  submap: {
    requires: ["name"],
    hyprlang: (a) => ["submap", a.name],
    lua: (a) => dsp("submap", a.name),
  },
  releaseInputCapture: { since: "0.56", ...plain("releaseinputcapture", "release_input_capture") },

  layoutMessage: {
    requires: ["message"],
    hyprlang: (a) => ["layoutmsg", a.message],
    lua: (a) => dsp("layout", a.message),
  },
  dpms: {
    hyprlang: (a) => ["dpms", `${toggleWord(a.state)} ${a.monitor ?? ""}`.trimEnd()],
    lua: (a) => dsp("dpms", { action: toggleWord(a.state), monitor: a.monitor }),
  },
  event: {
    requires: ["data"],
    hyprlang: (a) => ["event", a.data],
    lua: (a) => dsp("event", a.data),
  },
  forceIdle: {
    requires: ["seconds"],
    hyprlang: (a) => ["forceidle", a.seconds],
    lua: (a) => dsp("force_idle", a.seconds),
  },
  forceRendererReload: plain("forcerendererreload", "force_renderer_reload"),
  reloadConfig: { since: "0.57", lua: () => dsp("reload_config") },
  exit: plain("exit", "exit"),
  // hyprlang has no such dispatcher, but moving the focus to the focused monitor changes nothing.
  noOp: { hyprlang: () => ["focusmonitor", "current"], lua: () => dsp("no_op") },
};
