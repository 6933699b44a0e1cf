import { IpcError } from "../errors.ts";
import { luaCall, luaFunction, rawLua } from "../lua.ts";
import { windowSelector } from "../selectors.ts";
import type { Action, Length } from "./types.ts";

type VectorAction = Action<"moveWindow" | "resizeWindow">;

/** hyprlang ignores a fraction without a word, so both languages get whole numbers. */
function whole(length: Length): number {
  const amount = typeof length === "number" ? length : Number(/^(.+)%$/.exec(length)?.[1]);
  if (Number.isFinite(amount)) return Math.round(amount) || 0;
  throw new IpcError("invalid-argument", `${length} is not a number of pixels or a percentage`);
}

export function vectorText(action: VectorAction, forActive: string, forSelected: string) {
  const length = (value: Length) => whole(value) + (typeof value === "string" ? "%" : "");
  const vector = `${action.relative ? "" : "exact "}${length(action.x)} ${length(action.y)}`;
  return action.window === undefined
    ? ([forActive, vector] as const)
    : ([forSelected, `${vector},${windowSelector(action.window)}`] as const);
}

/** Lua takes pixels only, so a percentage becomes a function that works them out when it runs. */
export function vectorToLua(action: VectorAction, callee: string, property: "at" | "size") {
  const window = action.window === undefined ? undefined : windowSelector(action.window);
  const pixels = (length: Length, base: string) =>
    typeof length === "number" ? whole(length) : rawLua(`${base} * ${whole(length)} // 100`);
  const call = luaCall(callee, {
    x: pixels(action.x, action.relative ? `window.${property}.x` : "width"),
    y: pixels(action.y, action.relative ? `window.${property}.y` : "height"),
    relative: action.relative || undefined,
    window,
  });
  if (typeof action.x === "number" && typeof action.y === "number") return call;

  const lookUp =
    window === undefined ? luaCall("hl.get_active_window") : luaCall("hl.get_window", window);
  const bases = action.relative
    ? [["local window = ", lookUp], "if not window then return end"]
    : [
        "local monitor = hl.get_active_monitor()",
        "if not monitor then return end",
        "local width, height = monitor.width / monitor.scale, monitor.height / monitor.scale",
        "if monitor.transform % 2 == 1 then width, height = height, width end",
      ];
  return luaFunction(...bases, luaCall("hl.dispatch", call));
}
