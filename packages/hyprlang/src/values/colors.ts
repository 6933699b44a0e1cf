import { trim } from "../syntax/whitespace.ts";
import { accept, type Parsed, quote, refuse } from "./parsed.ts";
import { parseInteger } from "./scalars.ts";

export interface Gradient {
  /** One to ten colours, each 0xAARRGGBB. */
  colors: number[];
  /** In whole degrees. */
  angle: number;
}

const MOST_GRADIENT_COLORS = 10;

/**
 * A colour as 0xAARRGGBB, from `rgb()`, `rgba()`, `0xAARRGGBB`, a decimal, or `#RGB`, `#RRGGBB` and
 * `#RRGGBBAA`. A file writes those with `##`, and Hyprland takes them in gradients only.
 */
export function parseColor(text: string): Parsed<number> {
  const digits = /^#([\da-f]{3}|[\da-f]{6}|[\da-f]{8})$/i.exec(text)?.[1];
  if (digits) {
    const full = digits.length === 3 ? digits.replace(/./g, "$&$&") : digits;
    return parseInteger(`rgba(${full.padEnd(8, "f")})`);
  }
  if (/^(?:rgba?\(.*\)$|0x|\d+$)/s.test(text)) return parseInteger(text);
  return refuse(`${quote(text)} is not a colour such as rgb(33ccff), rgba(33ccffee) or 0xee33ccff`);
}

/** Colours with spaces between them, then an optional angle: `rgb(ff0000) rgb(0000ff) 45deg`. */
export function parseGradient(text: string): Parsed<Gradient> {
  const colors: number[] = [];
  let angle = 0;
  for (const word of text.split(" ").map(trim)) {
    if (word === "") continue;
    if (word.includes("deg")) {
      angle = Number.parseInt(word, 10);
      if (Number.isNaN(angle)) return refuse(`${quote(word)} is not an angle such as 45deg`);
      break;
    }
    if (colors.length === MOST_GRADIENT_COLORS) {
      return refuse(`a gradient has at most ${MOST_GRADIENT_COLORS} colours`);
    }
    const color = parseGradientColor(word);
    if (!color.ok) return color;
    colors.push(color.value);
  }
  return colors.length > 0 ? accept({ colors, angle }) : refuse("a gradient needs a colour");
}

/** Hyprland reads these itself: it rounds the alpha down, and checks the range of each channel. */
function parseGradientColor(word: string): Parsed<number> {
  if (word.startsWith("rgb") && word.endsWith(",")) {
    return refuse(`a colour in a gradient cannot hold spaces, as after ${quote(word)}`);
  }
  const color = parseColor(word);
  if (!color.ok || !word.includes(",")) return color;
  const [red, green, blue, alpha = 1] = word
    .slice(word.indexOf("(") + 1, -1)
    .split(",")
    .map(Number);
  const isByte = (channel = -1) => Number.isInteger(channel) && channel >= 0 && channel <= 255;
  if (![red, green, blue].every(isByte) || Number.isNaN(alpha)) {
    return refuse(`the channels of ${quote(word)} must be from 0 to 255`);
  }
  const alphaByte = Math.floor(Math.fround(Math.fround(alpha) * 255)) & 0xff;
  return accept(alphaByte * 2 ** 24 + (color.value % 2 ** 24));
}
