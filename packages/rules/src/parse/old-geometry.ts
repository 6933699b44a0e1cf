import { words } from "../values.ts";

export interface Geometry {
  readonly value: string;
  /** How it differs from what the old form did. */
  readonly caveat?: string;
}

interface Axis {
  readonly monitor: string;
  readonly window: string;
  readonly cursor: string;
}

const X: Axis = { monitor: "monitor_w", window: "window_w", cursor: "cursor_x" };
const Y: Axis = { monitor: "monitor_h", window: "window_h", cursor: "cursor_y" };

/** Whether a `size` or `move` value has a spelling that Hyprland stopped reading in 0.53. */
export const hasOldGeometry = (value: string) =>
  /%|(?:^|\s)(?:[<>]|(?:onscreen|cursor|max)(?:\s|$))/.test(value);

/** Pixels, or a percentage of `whole`. Like the old parser, it ignores what follows the number. */
function length(text: string, whole: string): string | undefined {
  const digits = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)/.exec(text)?.[0];
  if (digits === undefined)
    return /^[(a-z][^%]*$/.test(text) && text.includes("_") ? text : undefined;
  if (!text.includes("%")) return /_[whxy]/.test(text) ? text : String(Number(digits));
  const share = Number((Math.abs(Number(digits)) / 100).toPrecision(12));
  if (share === 0) return "0";
  return `${digits.startsWith("-") ? "-" : ""}${whole}${share === 1 ? "" : `*${share}`}`;
}

function plus(base: string, amount: string): string {
  if (amount === "0") return base;
  return amount.startsWith("-") ? base + amount : `${base}+${amount}`;
}

const negated = (amount: string) =>
  amount === "0" ? amount : amount.startsWith("-") ? amount.slice(1) : `-${amount}`;

function extent(text: string, axis: Axis): string | undefined {
  if (text === "max") return axis.monitor;
  const limit = text[0] === "<" ? "min" : text[0] === ">" ? "max" : undefined;
  const amount = length(limit ? text.slice(1) : text, axis.monitor);
  return amount && limit ? `${limit}(${axis.window},${amount})` : amount;
}

function coordinate(text: string, axis: Axis, fromCursor: boolean): string | undefined {
  const fromEdge = /^100%-(?:(w)(?:-|$))?(.*)$/.exec(text);
  if (fromEdge) {
    const gap = length(fromEdge[2] || "0", axis.monitor);
    return gap && plus(fromEdge[1] ? `${axis.monitor}-${axis.window}` : axis.monitor, negated(gap));
  }
  if (!fromCursor) return length(text, axis.monitor);
  const offset = length(text, axis.window);
  return offset && plus(axis.cursor, offset);
}

/** The old parser used a lone value for both axes. */
function bothAxes(
  values: readonly string[],
  convert: (text: string, axis: Axis) => string | undefined,
): string | undefined {
  const [first, second = first] = values;
  const [x, y] = [first && convert(first, X), second && convert(second, Y)];
  return x && y ? `${x} ${y}` : undefined;
}

export function convertSize(old: string): Geometry | undefined {
  const values = words(old);
  const value = bothAxes(values, extent);
  if (value === undefined) return undefined;
  if (!values.includes("max")) return { value };
  return { value, caveat: `"max" now fills the monitor, whatever limit the window sets itself` };
}

export function convertMove(old: string): Geometry | undefined {
  const values = words(old);
  const take = (word: string) => values[0] === word && values.shift() !== undefined;
  const onScreen = take("onscreen");
  const fromCursor = take("cursor");
  if (fromCursor && values.length === 0) values.push("0");
  const value = bothAxes(values, (text, axis) => {
    const position = coordinate(text, axis, fromCursor);
    return position && onScreen
      ? `max(0,min(${position},${axis.monitor}-${axis.window}))`
      : position;
  });
  if (value === undefined) return undefined;
  if (!onScreen) return { value };
  return { value, caveat: `"onscreen" keeps the window on the monitor, but no longer off bars` };
}

/** `move` now sees the size that a window asks for, where it used to see the one from `size`. */
export function withWindowSize(move: string, [width, height]: readonly [string, string]): string {
  return move.replace(/window_([wh])/g, (_, axis) => {
    const size = axis === "w" ? width : height;
    return /^[\w.*]+$/.test(size) ? size : `(${size})`;
  });
}
