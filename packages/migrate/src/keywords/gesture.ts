import type { AssignmentStatement } from "@hyprgraft/hyprlang";
import { LuaFunction, type LuaTable, luaCall, luaFunction } from "@hyprgraft/ipc";
import { insideFloatBounds, leadingInteger } from "../options/values.ts";
import { giveUp, invalid, quoted } from "../problem.ts";
import type { Session } from "../session.ts";
import { callStep, type Step } from "../step.ts";
import { own } from "../target.ts";
import { translateAction } from "./action.ts";
import { splitEscapedFields } from "./fields.ts";
import { modifiersIn } from "./keys.ts";

export interface Gesture {
  line: AssignmentStatement;
  fingers: number;
  direction: string;
  /** Sorted and joined. */
  modifiers: string;
  /** The rest of what `unset` must name again. */
  tuning: string;
}

/** Each direction with its other spellings, and the broader directions that take it in. */
const DIRECTIONS: Record<string, { spellings: string[]; within: string[] }> = {
  swipe: { spellings: [], within: [] },
  horizontal: { spellings: ["horiz"], within: ["swipe"] },
  vertical: { spellings: ["vert"], within: ["swipe"] },
  left: { spellings: ["l"], within: ["horizontal", "swipe"] },
  right: { spellings: ["r"], within: ["horizontal", "swipe"] },
  up: { spellings: ["u", "top", "t"], within: ["vertical", "swipe"] },
  down: { spellings: ["d", "bottom", "b"], within: ["vertical", "swipe"] },
  pinch: { spellings: [], within: [] },
  pinchin: { spellings: ["zoomin"], within: ["pinch"] },
  pinchout: { spellings: ["zoomout"], within: ["pinch"] },
};

/** Each built-in action's Lua name, then the Lua names of its arguments. */
const ACTIONS: Record<string, readonly string[]> = {
  workspace: ["workspace"],
  resize: ["resize"],
  move: ["move"],
  close: ["close"],
  special: ["special", "workspace_name"],
  float: ["float", "mode"],
  fullscreen: ["fullscreen", "mode"],
  cursorZoom: ["cursor_zoom", "zoom_level", "mode"],
  scrollMove: ["scroll_move"],
  unset: ["unset"],
};

function refuse(message: string, about?: string, hint?: string): never {
  return giveUp(invalid("bad-gesture", message, { about, hint }));
}

function rivalsOf(gesture: Gesture, session: Session): Gesture[] {
  const { line, fingers, modifiers } = gesture;
  const seen = (other: AssignmentStatement) =>
    line.active ? other.active : !other.condition || other.condition === line.condition;
  return session.gestures.filter(
    (other) => other.fingers === fingers && other.modifiers === modifiers && seen(other.line),
  );
}

function add(gesture: Gesture, session: Session): void {
  const hiding = [gesture.direction, ...(DIRECTIONS[gesture.direction]?.within ?? [])];
  const rival = rivalsOf(gesture, session).find(({ direction }) => hiding.includes(direction));
  if (rival) {
    const where = `${rival.line.file.path}:${rival.line.line}`;
    refuse(`the ${rival.direction} gesture at ${where} already takes this movement`);
  }
  session.gestures.push(gesture);
}

function remove(gesture: Gesture, session: Session): void {
  const found = rivalsOf(gesture, session).find(
    ({ direction, tuning }) => direction === gesture.direction && tuning === gesture.tuning,
  );
  if (!found && !session.options.live) refuse("there is no such gesture to unset");
  if (found && gesture.line.active) session.gestures.splice(session.gestures.indexOf(found), 1);
}

function actionFields(
  [name = "", ...args]: string[],
  line: AssignmentStatement,
  session: Session,
): LuaTable {
  if (name === "dispatcher") {
    const [dispatcher = "", ...rest] = args;
    const text = rest.join(",");
    const start = Math.max(0, line.value.length - text.length);
    const action = translateAction(dispatcher, { text, start, end: line.value.length }, session);
    return {
      action: action instanceof LuaFunction ? action : luaFunction(luaCall("hl.dispatch", action)),
    };
  }
  const [action, ...names] = own(ACTIONS, name) ?? [];
  if (!action) {
    const hint = session.suggest(name, ["dispatcher", ...Object.keys(ACTIONS)]);
    refuse(`a gesture has no action ${quoted(name)}`, name, hint);
  }
  return {
    action,
    ...Object.fromEntries(names.map((key, index) => [key, args[index] || undefined])),
  };
}

export function translateGesture(line: AssignmentStatement, session: Session): Step[] {
  const flags = line.key.slice("gesture".length);
  if (/[^p]/.test(flags)) refuse(`${line.key}: the only flag of a gesture is p`, line.key);
  const [count = "", way = "", ...rest] = splitEscapedFields(line.value);
  const fingers = leadingInteger(count) ?? 0;
  if (fingers < 2 || fingers > 9) refuse("a gesture takes 2 to 9 fingers", count);
  const direction =
    Object.entries(DIRECTIONS).find(([name, { spellings }]) =>
      [name, ...spellings].includes(way.toLowerCase()),
    )?.[0] ??
    refuse(`${quoted(way)} is not a direction`, way, session.suggest(way, Object.keys(DIRECTIONS)));

  let modifiers: string[] = [];
  let scale: number | undefined;
  for (; /^(?:mod|scale):/.test(rest[0] ?? ""); rest.shift()) {
    const [setting = ""] = rest;
    if (setting.startsWith("mod:")) modifiers = modifiersIn(setting.slice(4));
    else scale = Math.min(Math.max(Number.parseFloat(setting.slice(6)), 0.1), 10);
    if (Number.isNaN(scale)) refuse("a gesture's scale is a number", setting);
  }

  const action = actionFields(rest, line, session);
  const tuning = `${scale ?? 1}${flags && "p"}`;
  const gesture = { line, fingers, direction, modifiers: modifiers.toSorted().join(), tuning };
  (action.action === "unset" ? remove : add)(gesture, session);
  scale &&= insideFloatBounds(scale, 0.1, 10);
  const mods = modifiers.join(" + ") || undefined;
  const disable_inhibit = flags ? true : undefined;
  return [callStep("hl.gesture", { fingers, direction, mods, scale, disable_inhibit, ...action })];
}

/** The gesture that `gestures:workspace_swipe = true` stood for, unless the config has its own. */
export function swipeGesture(line: AssignmentStatement, session: Session): Step[] | undefined {
  if ([...session.settings.values()].some(({ key }) => /^gesturep?$/.test(key))) return undefined;
  const given = leadingInteger(
    session.settings.get("gestures:workspace_swipe_fingers")?.value ?? "",
  );
  const fingers = Math.min(Math.max(given ?? 3, 2), 9);
  add({ line, fingers, direction: "horizontal", modifiers: "", tuning: "1" }, session);
  return [callStep("hl.gesture", { fingers, direction: "horizontal", action: "workspace" })];
}
