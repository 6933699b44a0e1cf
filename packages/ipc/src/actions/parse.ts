import { IpcError } from "../errors.ts";
import type { Action, Direction, Length, Toggle } from "./types.ts";

type Parser = (args: string) => Action;

function expected(what: string, text: string): never {
  const found = text === "" ? "nothing" : JSON.stringify(text);
  throw new IpcError("invalid-argument", `expects ${what}, but got ${found}`);
}

const required = (text: string, what: string) => text || expected(what, text);

const integer = (text: string, what: string) =>
  /^[-+]?\d{1,9}$/.test(text) ? Number(text) || 0 : expected(what, text);

/** A plain number becomes one. `+1` and `-1` are steps, and stay text. */
const selector = (text: string, what: string) =>
  /^(?:0|[1-9]\d{0,8})$/.test(text) ? Number(text) : required(text, what);

const workspace = (text: string) => selector(text, "a workspace");
const monitor = (text: string) => selector(text, "a monitor");
const window = (text: string) => required(text, "a window");

/** Hyprland reads any selector that starts with "active" as the focused window. */
const optionalWindow = (text: string) =>
  text === "" || text.startsWith("active") ? {} : { window: text };

const DIRECTIONS: Readonly<Record<string, Direction>> = {
  l: "left",
  r: "right",
  u: "up",
  t: "up",
  d: "down",
  b: "down",
};

const direction = (text: string) => DIRECTIONS[text.charAt(0)] ?? expected("l, r, u or d", text);

/** The text before and after a separator, trimmed. With none, all of it comes before. */
function cut(text: string, at: number): [string, string] {
  return at < 0 ? [text, ""] : [text.slice(0, at).trim(), text.slice(at + 1).trim()];
}

const atComma = (text: string) => cut(text, text.indexOf(","));
const atSpace = (text: string) => cut(text, text.search(/\s/));
const words = (text: string) => text.split(/\s+/);
const backwards = (isPrevious: boolean) => (isPrevious ? { previous: true } : {});

function vector(text: string): { x: Length; y: Length; relative?: boolean } {
  const [, exact, x, y] =
    /^(exact\s+)?([-+]?\d{1,9}%?)\s+([-+]?\d{1,9}%?)(?:\s|$)/.exec(text) ?? [];
  if (x === undefined || y === undefined) return expected("two sizes, such as 10 -10", text);
  const length = (word: string): Length => {
    const amount = Number.parseInt(word, 10) || 0;
    return word.endsWith("%") ? `${amount}%` : amount;
  };
  return { x: length(x), y: length(y), ...(exact ? {} : { relative: true }) };
}

function vectorAndWindow(args: string) {
  const [amounts, target] = atComma(args);
  return { ...vector(amounts), ...optionalWindow(target) };
}

function workspaceAndWindow(args: string) {
  const [name, target] = cut(args, args.lastIndexOf(","));
  return { workspace: workspace(name), ...optionalWindow(target) };
}

function toggle(args: string, ...onWords: string[]): Toggle {
  if (args === "toggle") return args;
  return onWords.includes(args) ? "on" : "off";
}

function modsAndKey(args: string) {
  const [mods, afterMods] = atComma(args);
  const [key, rest] = atComma(afterMods);
  return [{ mods, key: key || expected("modifiers, a key and a window", args) }, rest] as const;
}

const layoutMessage = (message: string): Action => ({ type: "layoutMessage", message });

function removed(advice: string): never {
  throw new IpcError("unsupported", `was removed from Hyprland: ${advice}`);
}

/** Each of hyprlang's dispatchers, read as Hyprland 0.56 reads it. */
const PARSERS: Readonly<Record<string, Parser>> = {
  exec: (args) => ({ type: "exec", command: required(args, "a command") }),
  execr: (args) => ({ type: "execRaw", command: required(args, "a command") }),

  killactive: () => ({ type: "closeWindow" }),
  forcekillactive: () => ({ type: "killWindow" }),
  closewindow: (args) => ({ type: "closeWindow", window: window(args) }),
  killwindow: (args) => ({ type: "killWindow", window: window(args) }),
  signal: (args) => ({ type: "signalWindow", signal: integer(args, "a signal number") }),
  signalwindow(args) {
    const [target, signal] = atComma(args);
    return {
      type: "signalWindow",
      signal: integer(signal, "a window, a comma and a signal number"),
      window: window(target),
    };
  },
  togglefloating: (args) => ({ type: "float", state: "toggle", ...optionalWindow(args) }),
  setfloating: (args) => ({ type: "float", state: "on", ...optionalWindow(args) }),
  settiled: (args) => ({ type: "float", state: "off", ...optionalWindow(args) }),
  pseudo: (args) => ({ type: "togglePseudo", ...optionalWindow(args) }),
  pin: (args) => ({ type: "togglePin", ...optionalWindow(args) }),
  fullscreen(args) {
    const [mode, verb] = atSpace(args);
    if (!/^(?:toggle|set|unset|)$/.test(verb)) expected("toggle, set or unset", verb);
    return {
      type: "fullscreen",
      mode: mode === "1" ? "maximized" : "fullscreen",
      state: toggle(verb || "toggle", "set"),
    };
  },
  fullscreenstate(args) {
    const [internal = -1, client = -1] = words(args).map((word) =>
      /^\d/.test(word) ? Math.min(Number.parseInt(word, 10), 3) : -1,
    );
    return { type: "fullscreenState", internal, client };
  },
  moveactive: (args) => ({ type: "moveWindow", ...vector(args) }),
  resizeactive: (args) => ({ type: "resizeWindow", ...vector(args) }),
  movewindowpixel: (args) => ({ type: "moveWindow", ...vectorAndWindow(args) }),
  resizewindowpixel: (args) => ({ type: "resizeWindow", ...vectorAndWindow(args) }),
  centerwindow: () => ({ type: "centerWindow" }),
  movetoworkspace: (args) => ({ type: "moveToWorkspace", ...workspaceAndWindow(args) }),
  movetoworkspacesilent: (args) => ({
    type: "moveToWorkspace",
    ...workspaceAndWindow(args),
    follow: false,
  }),
  movewindow(args) {
    if (!args.startsWith("mon:")) return { type: "moveInDirection", direction: direction(args) };
    const silent = args.endsWith(" silent");
    return {
      type: "moveToMonitor",
      monitor: monitor(args.slice("mon:".length, silent ? -" silent".length : undefined).trim()),
      ...(silent ? { follow: false } : {}),
    };
  },
  swapwindow: (args) =>
    /^(?:[lrudtb]|left|right|up|down|top|bottom)$/.test(args)
      ? { type: "swapInDirection", direction: direction(args) }
      : { type: "swapWith", target: required(args, "a direction or a window") },
  swapnext: (args) => ({ type: "swapNext", ...backwards(/^(?:l|last|prev|b|back)$/.test(args)) }),
  bringactivetotop: () => ({ type: "alterZOrder", position: "top" }),
  alterzorder(args) {
    const [position, target] = atComma(args);
    if (position !== "top" && position !== "bottom") return expected("top or bottom", position);
    return { type: "alterZOrder", position, ...optionalWindow(target) };
  },
  tagwindow(args) {
    const [tag, target] = atSpace(args);
    return { type: "tagWindow", tag: required(tag, "a tag"), ...optionalWindow(target) };
  },
  setprop(args) {
    const [target, rest] = atSpace(args);
    const [prop, value] = atSpace(rest);
    if (value === "") expected("a window, a property and a value", args);
    return { type: "setProp", prop, value, ...optionalWindow(target) };
  },
  toggleswallow: () => ({ type: "toggleSwallow" }),
  // What a `bindm` names. As a dispatcher it starts with 1 for a press.
  mouse(args) {
    const [verb, ratio] = atSpace(args.replace(/^[01]/, ""));
    if (verb === "movewindow") return { type: "dragWindow" };
    if (verb !== "resizewindow") expected("movewindow or resizewindow", args);
    const isForced = ratio === "1" || ratio === "2";
    return { type: "dragResize", ...(isForced ? { keepAspectRatio: ratio === "1" } : {}) };
  },

  focuswindow: (args) => ({ type: "focusWindow", window: window(args) }),
  focuswindowbyclass: (args) => ({ type: "focusWindow", window: window(args) }),
  movefocus: (args) => ({ type: "focusDirection", direction: direction(args) }),
  focusmonitor: (args) => ({ type: "focusMonitor", monitor: monitor(args) }),
  workspace: (args) => ({ type: "focusWorkspace", workspace: workspace(args) }),
  focusworkspaceoncurrentmonitor: (args) => ({
    type: "focusWorkspace",
    workspace: workspace(args),
    onCurrentMonitor: true,
  }),
  focuscurrentorlast: () => ({ type: "focusLast" }),
  focusurgentorlast: () => ({ type: "focusUrgentOrLast" }),
  cyclenext(args) {
    const has = (...options: string[]) => words(args).some((word) => options.includes(word));
    const floating = has("float", "floating");
    return {
      type: "cycleNext",
      ...backwards(has("prev", "p", "last", "l") && !has("next", "n")),
      ...(floating === has("tile", "tiled") ? {} : { only: floating ? "floating" : "tiled" }),
    };
  },

  togglespecialworkspace: (name) => ({ type: "toggleSpecial", ...(name ? { name } : {}) }),
  renameworkspace(args) {
    const [id, name] = atSpace(args);
    return {
      type: "renameWorkspace",
      workspace: integer(id, "a workspace number"),
      ...(name ? { name } : {}),
    };
  },
  movecurrentworkspacetomonitor: (args) => ({
    type: "moveWorkspaceToMonitor",
    monitor: monitor(args),
  }),
  moveworkspacetomonitor(args) {
    const [name, target] = atSpace(args);
    return { type: "moveWorkspaceToMonitor", workspace: workspace(name), monitor: monitor(target) };
  },
  swapactiveworkspaces(args) {
    const [first, second] = atSpace(args);
    return { type: "swapActiveWorkspaces", first: monitor(first), second: monitor(second) };
  },
  workspaceopt: () => removed("use a workspace rule, or a window rule that matches the workspace"),

  togglegroup: () => ({ type: "toggleGroup" }),
  changegroupactive: (args) =>
    /^-?\d+$/.test(args)
      ? { type: "focusGroupMember", index: integer(args, "an index") }
      : { type: "cycleGroup", ...backwards(args === "b" || args === "prev") },
  movegroupwindow: (args) => ({
    type: "moveInGroup",
    ...backwards(args === "b" || args === "prev"),
  }),
  moveintogroup: (args) => ({ type: "moveIntoGroup", direction: direction(args) }),
  moveintoorcreategroup: (args) => ({
    type: "moveIntoGroup",
    direction: direction(args),
    create: true,
  }),
  moveoutofgroup: (args) => ({
    type: "moveOutOfGroup",
    ...optionalWindow(args.length > 1 ? args : ""),
  }),
  movewindoworgroup: (args) => ({
    type: "moveInDirection",
    direction: direction(args),
    groupAware: true,
  }),
  lockgroups: (args) => ({ type: "lockGroups", state: toggle(args, "lock", "lockgroups", "") }),
  lockactivegroup: (args) => ({ type: "lockActiveGroup", state: toggle(args, "lock") }),
  denywindowfromgroup: (args) => ({ type: "denyFromGroup", state: toggle(args, "on") }),
  // It is still accepted, and does nothing.
  setignoregrouplock: () => ({ type: "noOp" }),

  movecursor(args) {
    const [x, y] = atSpace(args);
    return { type: "moveCursor", x: integer(x, "x and y"), y: integer(y, "x and y") };
  },
  movecursortocorner: (args) => ({
    type: "moveCursorToCorner",
    corner: integer(args, "a corner from 0 to 3"),
  }),
  pass: (args) => ({ type: "pass", window: window(args) }),
  sendshortcut(args) {
    const [keystroke, target] = modsAndKey(args);
    return { type: "sendShortcut", ...keystroke, ...optionalWindow(target) };
  },
  sendkeystate(args) {
    const [keystroke, rest] = modsAndKey(args);
    const [state, target] = atComma(rest);
    if (state !== "down" && state !== "repeat" && state !== "up") {
      return expected("down, repeat or up", state);
    }
    return { type: "sendKeyState", ...keystroke, state, ...optionalWindow(target) };
  },
  global: (args) => ({ type: "globalShortcut", name: required(args, "a shortcut's name") }),
  submap: (args) => ({ type: "submap", name: args || "reset" }),
  releaseinputcapture: () => ({ type: "releaseInputCapture" }),

  layoutmsg: (args) => layoutMessage(required(args, "a message")),
  // Dispatchers until 0.53, and messages to the layout since.
  togglesplit: () => layoutMessage("togglesplit"),
  swapsplit: () => layoutMessage("swapsplit"),
  splitratio(args) {
    const [first, second] = atSpace(required(args, "a ratio"));
    return layoutMessage(first === "exact" ? `splitratio ${second} exact` : `splitratio ${args}`);
  },
  dpms(args) {
    const [verb, target] = atSpace(args);
    return {
      type: "dpms",
      state: toggle(/^(?:on|toggle)/.exec(verb)?.[0] ?? "", "on"),
      ...(target ? { monitor: monitor(target) } : {}),
    };
  },
  event: (data) => ({ type: "event", data }),
  forceidle: (args) => ({
    type: "forceIdle",
    seconds: /^\+?\d{1,9}(?:\.\d{1,6})?$/.test(args) ? Number(args) : expected("seconds", args),
  }),
  forcerendererreload: () => ({ type: "forceRendererReload" }),
  exit: () => ({ type: "exit" }),
};

/** The names that `parseDispatcher` knows. */
export const dispatcherNames = (): string[] => Object.keys(PARSERS);

/**
 * Reads one of hyprlang's dispatchers: `parseDispatcher("workspace", "4")`, or as one text,
 * `parseDispatcher("workspace 4")`. What a `bindm` names is the argument of `mouse`.
 *
 * Throws an `IpcError`: `unknown-dispatcher`, `unsupported` if Hyprland dropped it, or
 * `invalid-argument`.
 */
export function parseDispatcher(name: string, args?: string): Action {
  if (args === undefined) return parseDispatcher(...atSpace(name.trim()));
  const key = name.trim().toLowerCase();
  const parse = Object.hasOwn(PARSERS, key) ? PARSERS[key] : undefined;
  if (!parse) {
    throw new IpcError("unknown-dispatcher", `There is no dispatcher ${JSON.stringify(name)}`);
  }
  try {
    return parse(args.trim());
  } catch (error) {
    throw error instanceof IpcError ? new IpcError(error.code, `${key} ${error.message}`) : error;
  }
}
