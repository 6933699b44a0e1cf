import type { Action, Monitor } from "../../api.ts";

/** In logical pixels: x and y, or width and height. */
export type Point = readonly [number, number];
export interface Box {
  at: Point;
  size: Point;
}
export type Axis = 0 | 1;

export const eachAxis = (value: (axis: Axis) => number): Point => [value(0), value(1)];
export const add = (a: Point, b: Point) => eachAxis((axis) => a[axis] + b[axis]);
export const subtract = (a: Point, b: Point) => eachAxis((axis) => a[axis] - b[axis]);

type Shape = Pick<Monitor, "x" | "y" | "width" | "height" | "scale" | "transform">;

export function screenBox({ x, y, width, height, scale, transform }: Shape): Box {
  const pixels: Point = transform % 2 === 1 ? [height, width] : [width, height];
  // Hyprland's scales give whole logical sizes; only its report of them is rounded.
  return { at: [x, y], size: eachAxis((axis) => Math.round(pixels[axis] / (scale || 1))) };
}

const words = (text: string) => text.trim().split(/\s+/);

/** `40%`, `300px` or `300`. */
export const isLength = (text: string) => /^[-+]?(\d+(\.\d*)?|\.\d+)(%|px)?$/.test(text);
export const isPair = (text: string) => words(text).length === 2 && words(text).every(isLength);

export function pixels(length: string, whole: number) {
  const number = Number.parseFloat(length);
  return Math.trunc(length.endsWith("%") ? (whole * number) / 100 : number);
}

export const pairInPixels = (pair: string, screen: Box) =>
  eachAxis((axis) => pixels(words(pair)[axis] ?? "0", screen.size[axis]));

/** The size goes first, because a floating window is resized around its centre. */
export function placeWindow(window: string, { at, size }: Box): Action[] {
  return [
    { type: "resizeWindow", window, x: Math.max(1, size[0]), y: Math.max(1, size[1]) },
    { type: "moveWindow", window, x: at[0], y: at[1] },
  ];
}
