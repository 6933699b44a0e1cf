import { CommandError } from "../../api.ts";

/** Hyprland's own limit. */
const MAX_ZOOM = 10;
export const FRAMES_PER_SECOND = 60;

const ARGUMENT = /^(?:([-+])?([-+]))?(\d+\.?\d*|\.\d+)$/;

function withinLimits(zoom: number) {
  // Steps in and out again must end at no zoom, whatever was rounded on the way.
  return zoom < 1.001 ? 1 : Number(Math.min(zoom, MAX_ZOOM).toFixed(6));
}

/** `argument` is nothing (toggle), `N` (set), `+N` or `-N` (add), or `++N` or `--N` (doublings). */
export function nextZoom(current: number, argument: string, toggledZoom: number): number {
  if (argument === "") return withinLimits(current > 1 ? 1 : toggledZoom);
  const [, doubling, sign, digits] = ARGUMENT.exec(argument) ?? [];
  if (digits === undefined) {
    throw new CommandError(
      `zoom takes a factor such as 2, +0.5 or ++0.5, not ${JSON.stringify(argument)}.`,
    );
  }
  const amount = Number((sign ?? "") + digits);
  if (doubling) return withinLimits(current * 2 ** amount);
  return withinLimits(sign ? current + amount : amount);
}

/** A whole `duration` counts frames. No frame can be split, so a fraction counts seconds. */
export const frameCount = (duration: number) =>
  Math.max(1, Number.isInteger(duration) ? duration : Math.round(duration * FRAMES_PER_SECOND));

/** The zoom of each frame, slowing down towards the end. */
export function easeOut(from: number, to: number, frames: number): number[] {
  return Array.from({ length: frames }, (_, frame) => {
    const left = 1 - (frame + 1) / frames;
    return withinLimits(to - (to - from) * left ** 2);
  });
}
