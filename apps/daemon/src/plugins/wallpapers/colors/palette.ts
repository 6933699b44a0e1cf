import { clamp, fromHsl, hexDigits, type Rgb, toHsl, wrapHue } from "./color.ts";
import { ROLES } from "./roles.ts";
import { applyScheme, type Scheme } from "./scheme.ts";

export type Theme = "dark" | "light";
export type Palette = ReadonlyMap<string, Record<Theme, Rgb>>;
/** The most dominant is first. */
export type Sources = readonly [Rgb, ...Rgb[]];

export function buildPalette(
  sources: Sources,
  { scheme = "", islands = false }: { scheme?: Scheme | ""; islands?: boolean } = {},
): Palette {
  const sourceAt = (index: number) => toHsl(applyScheme(sources[index] ?? sources[0], scheme));
  const main = sourceAt(0);
  const palette = new Map([["source", { dark: fromHsl(main), light: fromHsl(main) }]]);
  for (const [name, role] of Object.entries(ROLES)) {
    const island = islands && role.island ? sourceAt(role.island) : undefined;
    const hue =
      island?.hue ?? ("fixed" in role.hue ? role.hue.fixed : wrapHue(main.hue + role.hue.turn));
    const saturation = clamp((island ?? main).saturation * role.saturation, 0, 1);
    const at = (lightness: number) => fromHsl({ hue, saturation, lightness });
    palette.set(name, { dark: at(role.dark), light: at(role.light) });
  }
  return palette;
}

/** The `colors.…` keys that templates can use. `default` follows the theme. */
export function paletteVariables(palette: Palette, theme: Theme) {
  const variables = new Map<string, string>();
  for (const [name, colors] of palette) {
    for (const [variant, rgb] of Object.entries({ ...colors, default: colors[theme] })) {
      const key = `colors.${name}.${variant}`;
      variables
        .set(variant === "default" ? `colors.${name}` : key, `#${hexDigits(rgb)}`)
        .set(`${key}.hex`, `#${hexDigits(rgb)}`)
        .set(`${key}.hex_stripped`, hexDigits(rgb))
        .set(`${key}.rgb`, `rgb(${rgb.join(", ")})`)
        .set(`${key}.rgba`, `rgba(${rgb.join(", ")}, 1.0)`);
    }
  }
  return variables;
}
