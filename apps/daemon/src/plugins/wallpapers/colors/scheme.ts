import { clamp, type Rgb } from "./color.ts";

type Range = readonly [low: number, high: number];

/** What each scheme allows in OKLab. Chroma is a share of the greatest. */
const SCHEMES = {
  pastel: { chroma: [0.2, 0.5], lightness: [0.6, 0.9] },
  fluo: { chroma: [0.7, 1], lightness: [0.4, 0.85] },
  fluorescent: { chroma: [0.7, 1], lightness: [0.4, 0.85] },
  vibrant: { chroma: [0.5, 0.8], lightness: [0.4, 0.85] },
  mellow: { chroma: [0.3, 0.5], lightness: [0.4, 0.85] },
  neutral: { chroma: [0.05, 0.1], lightness: [0.4, 0.65] },
  earth: { chroma: [0.2, 0.6], lightness: [0.2, 0.6] },
} satisfies Record<string, { chroma: Range; lightness: Range }>;

export type Scheme = keyof typeof SCHEMES;
export const SCHEME_NAMES = Object.keys(SCHEMES) as Scheme[];

const GREATEST_CHROMA = 0.4;

type Triple = readonly [number, number, number];
type Matrix = readonly [Triple, Triple, Triple];

// These are pyprland's coefficients. Some differ from OKLab's own, the last row of TO_CONES most,
// so a colour library would shift every theme that people have tuned.
const TO_CONES: Matrix = [
  [0.4122214708, 0.5363325363, 0.0514459929],
  [0.2119034982, 0.6806995451, 0.1073969566],
  [0.0883024619, 0.0853627803, 0.8301696993],
];
const TO_LAB: Matrix = [
  [0.2104542553, 0.793617785, -0.0040720468],
  [1.9779984951, -2.428592205, 0.4505937099],
  [0.0259040371, 0.7827717662, -0.808675766],
];
const FROM_LAB: Matrix = [
  [1, 0.3963377774, 0.2158037573],
  [1, -0.1055613458, -0.0638541728],
  [1, -0.0894841775, -1.291485548],
];
const FROM_CONES: Matrix = [
  [4.0767416621, -3.3077363322, 0.2309101289],
  [-1.2684380046, 2.6097574011, -0.3413193761],
  [-0.0041960771, -0.7034186147, 1.707614701],
];

const each = <Item>(
  [a, b, c]: readonly [Item, Item, Item],
  change: (item: Item) => number,
): Triple => [change(a), change(b), change(c)];
const times = (matrix: Matrix, [x, y, z]: Triple) =>
  each(matrix, ([a, b, c]) => a * x + b * y + c * z);
const toLinear = (value: number) =>
  value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
const toGamma = (value: number) =>
  value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055;

/** Keeps a colour's hue, and brings its chroma and lightness into the scheme's ranges. */
export function applyScheme([red, green, blue]: Rgb, scheme: Scheme | ""): Rgb {
  if (scheme === "") return [red, green, blue];
  const ranges: { chroma: Range; lightness: Range } = SCHEMES[scheme];
  const warmed: Rgb = [red, green, scheme === "earth" ? Math.trunc(blue * 0.7) : blue];
  const linear = each(warmed, (channel) => toLinear(channel / 255));
  const [lightness, a, b] = times(TO_LAB, each(times(TO_CONES, linear), Math.cbrt));

  const [low, high] = ranges.chroma;
  const share = Math.min(1, Math.hypot(a, b) / GREATEST_CHROMA);
  const chroma = (low + share * (high - low)) * GREATEST_CHROMA;
  const hue = Math.atan2(b, a);
  const lab: Triple = [
    clamp(lightness, ...ranges.lightness),
    chroma * Math.cos(hue),
    chroma * Math.sin(hue),
  ];

  const result = times(
    FROM_CONES,
    each(times(FROM_LAB, lab), (cone) => cone ** 3),
  );
  return each(result, (channel) => Math.round(clamp(toGamma(channel) * 255, 0, 255)));
}
