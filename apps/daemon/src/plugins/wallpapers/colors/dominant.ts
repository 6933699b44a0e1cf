import type { Rgb } from "./color.ts";
import type { Sources } from "./palette.ts";

const HUES = 256;
/** Hues this close count as one colour. */
const SAME_HUE = 21;
/** Pixels with less saturation or value than this, of 255, have no hue to speak of. */
const DULL = 20;
const BLUR = [1, 4, 6, 4, 1];

interface Bin {
  weight: number;
  /** Its strongest pixel. */
  rgb: Rgb;
  strength: number;
}

function hueOf([red, green, blue]: Rgb, high: number, range: number) {
  let sixths = 4 + (red - green) / range;
  if (red === high) sixths = (green - blue) / range;
  else if (green === high) sixths = 2 + (blue - red) / range;
  return Math.trunc(Math.fround((sixths / 6 + 1) % 1) * 255);
}

function histogram(pixels: Uint8Array) {
  const bins = Array.from(
    { length: HUES },
    (): Bin => ({ weight: 0, rgb: [0, 0, 0], strength: 0 }),
  );
  for (let at = 0; at < pixels.length; at += 3) {
    const rgb: Rgb = [pixels[at] ?? 0, pixels[at + 1] ?? 0, pixels[at + 2] ?? 0];
    const value = Math.max(...rgb);
    const range = value - Math.min(...rgb);
    const saturation = Math.trunc((range * 255) / value);
    const bin = value >= DULL && saturation >= DULL && bins[hueOf(rgb, value, range)];
    if (!bin) continue;
    const strength = saturation * value;
    bin.weight += strength;
    if (strength > bin.strength) Object.assign(bin, { rgb, strength });
  }
  return bins;
}

/**
 * Three colours of an image, given as RGB bytes: the strongest hue, the next that is unlike it, and
 * the one farthest from both. The first stands in for those that are missing; grey gives black.
 */
export function dominantColors(pixels: Uint8Array): Sources {
  const bins = histogram(pixels);
  const around = (hue: number) => BLUR.flatMap((_, step) => bins.at((hue + step - 2) % HUES) ?? []);
  const heights = bins.map((_, hue) =>
    around(hue).reduce((sum, bin, step) => sum + bin.weight * (BLUR[step] ?? 0), 0),
  );
  const height = (hue: number) => heights.at(hue % HUES) ?? 0;
  const peaks = [...heights.keys()]
    .filter((hue) => height(hue) > 0 && height(hue) >= Math.max(height(hue - 1), height(hue + 1)))
    .sort((a, b) => height(b) - height(a) || b - a);

  const [first] = peaks;
  if (first === undefined) return [[0, 0, 0]];
  const distance = (a: number, b: number) => Math.min(Math.abs(a - b), HUES - Math.abs(a - b));
  const second = peaks.find((hue) => distance(hue, first) > SAME_HUE) ?? first;
  const apart = (hue: number) => Math.min(distance(hue, first), distance(hue, second));
  const farthest = peaks.reduce((best, hue) => (apart(hue) > apart(best) ? hue : best));
  const third = apart(farthest) > SAME_HUE ? farthest : first;

  const colorOf = (hue: number) =>
    around(hue).reduce((best, bin) => (bin.strength > best.strength ? bin : best)).rgb;
  return [colorOf(first), colorOf(second), colorOf(third)];
}
