import { hexDigits, type Rgb } from "./color.ts";
import { type Palette, paletteVariables, type Theme } from "./palette.ts";

const CATEGORIES = ["primary", "secondary", "tertiary", "surface", "error", "ansi", "utility"];

const FILTERS = {
  set_alpha: {
    description: "Makes a colour translucent",
    example: "{{ colors.primary.default.hex | set_alpha: 0.5 }}",
    result: "rgba(R, G, B, 0.5)",
  },
  set_lightness: {
    description: "Adds percentage points of lightness, or takes them away",
    example: "{{ colors.primary.default.hex | set_lightness: -20 }}",
    result: "#RRGGBB",
  },
};

function byCategory(keys: Iterable<string>) {
  const categoryOf = (key: string) =>
    CATEGORIES.find((name) => key.includes(name)) ??
    (/\b(red|green|yellow|blue|magenta|cyan|white)\b/.test(key) ? "ansi" : "utility");
  const sorted = [...keys].sort();
  return CATEGORIES.map(
    (name) => [name, sorted.filter((key) => categoryOf(key) === name)] as const,
  );
}

export function paletteAsJson(palette: Palette, theme: Theme) {
  const variables = paletteVariables(palette, theme);
  const report = {
    variables: Object.fromEntries(variables),
    categories: Object.fromEntries(byCategory(variables.keys())),
    filters: FILTERS,
    theme,
  };
  return JSON.stringify(report, null, 2);
}

export function paletteAsSwatches(palette: Palette) {
  const swatch = (rgb: Rgb) => `\x1b[48;2;${rgb.join(";")}m   \x1b[0m #${hexDigits(rgb)}`;
  const row = (name: string) => {
    const swatches = Object.values(palette.get(name) ?? {}).map(swatch);
    return `  ${`colors.${name}`.padEnd(36)}${swatches.join("  ")}`;
  };
  return [
    `${"".padEnd(38)}${"dark".padEnd(13)}light`,
    ...byCategory(palette.keys()).flatMap(([category, names]) => [category, ...names.map(row)]),
    "filters",
    ...Object.values(FILTERS).map(({ example }) => `  ${example}`),
  ].join("\n");
}
