/** Channels from 0 to 255. */
export type Rgb = readonly [red: number, green: number, blue: number];

/** Each from 0 to 1. */
interface Hsl {
  hue: number;
  saturation: number;
  lightness: number;
}

/** Reads `#rrggbb` and `rrggbb`. */
export function parseHex(text: string): Rgb | undefined {
  if (!/^#?[\da-f]{6}$/i.test(text)) return undefined;
  const value = Number.parseInt(text.slice(-6), 16);
  return [value >> 16, (value >> 8) & 255, value & 255];
}

export const hexDigits = (rgb: Rgb) =>
  rgb.map((channel) => channel.toString(16).padStart(2, "0")).join("");

export const wrapHue = (hue: number) => (hue < 0 ? (hue % 1) + 1 : hue % 1);

export const clamp = (value: number, low: number, high: number) =>
  Math.max(low, Math.min(high, value));

// pyprland cuts channels off rather than rounding them, so the last bit of a float can change a
// colour. To give the very same themes, these two keep the order of operations of the textbook
// formulas, which a colour library is free to change.

export function toHsl(rgb: Rgb): Hsl {
  const [red, green, blue] = [rgb[0] / 255, rgb[1] / 255, rgb[2] / 255];
  const high = Math.max(red, green, blue);
  const low = Math.min(red, green, blue);
  const lightness = (high + low) / 2;
  if (high === low) return { hue: 0, saturation: 0, lightness };
  const gap = (channel: number) => (high - channel) / (high - low);
  let sixths = 4 + gap(green) - gap(red);
  if (red === high) sixths = gap(blue) - gap(green);
  else if (green === high) sixths = 2 + gap(red) - gap(blue);
  const saturation = (high - low) / (lightness <= 0.5 ? high + low : 2 - high - low);
  return { hue: wrapHue(sixths / 6), saturation, lightness };
}

export function fromHsl({ hue, saturation, lightness }: Hsl): Rgb {
  const high =
    lightness <= 0.5
      ? lightness * (1 + saturation)
      : lightness + saturation - lightness * saturation;
  const low = 2 * lightness - high;
  const level = (at: number) => {
    if (saturation === 0) return lightness;
    if (at < 1 / 6) return low + (high - low) * at * 6;
    if (at < 1 / 2) return high;
    return at < 2 / 3 ? low + (high - low) * (2 / 3 - at) * 6 : low;
  };
  const channel = (offset: number) => Math.max(0, Math.trunc(level(wrapHue(hue + offset)) * 255));
  return [channel(1 / 3), channel(0), channel(-1 / 3)];
}
