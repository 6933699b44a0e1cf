import { expect, test } from "vitest";
import { parseHex } from "./color.ts";
import { paletteAsJson, paletteAsSwatches } from "./describe-palette.ts";
import { dominantColors } from "./dominant.ts";
import { buildPalette, paletteVariables } from "./palette.ts";
import { isRenderedFrom, renderTemplate } from "./template.ts";

const ROLES =
  "source primary.dark secondary.light tertiary_container.dark surface.dark green.light";

// The expected colours are what pyprland 3.4.3 gives.
test.each([
  ["", true, "717721 a3c468 9631de", "#707720 #e4e8af #708942 #532078 #1a1a18 #2c9f2c"],
  ["pastel", true, "34c61b ef8ed1 eea931", "#73bd21 #ceefa8 #973487 #776221 #191b17 #1fac1f"],
  ["fluo", false, "f44ca3 4ab346", "#ff00c2 #ff99e6 #4b14b7 #891f0f #1c161a #00cc00"],
  ["vibrant", true, "9a9bc6 a09459 33fa5c", "#9d7fff #b099ff #b7a314 #36890f #18161c #00cc00"],
  ["mellow", false, "3fa3a1", "#00aba9 #99fffd #14b722 #0f1c89 #161c1b #00cc00"],
  ["neutral", true, "7b667d 1aa41f a8d60f", "#736a76 #cdc9ce #646d5e #4e5246 #191919 #606b60"],
  ["earth", true, "d16b93 72a0cb c45904", "#c25d57 #e3b6b4 #428968 #894f0f #1a1818 #369536"],
])("the scheme %j (islands: %s) of %s", (scheme, islands, sources, expected) => {
  const palette = buildPalette(sources.split(" ").map(parseHex), { scheme, islands });
  const variables = paletteVariables(palette, "dark");
  expect(
    ROLES.split(" ")
      .map((role) => variables.get(`colors.${role}`))
      .join(" "),
  ).toBe(expected);
});

const blue = buildPalette([parseHex("#4285f4")]);

test.each([
  ["{{colors.secondary}} {{ colors.primary.dark.hex_stripped }}", "#1dae86 9ec0f9"],
  ["{{ colors.secondary.default.rgb }}", "rgb(29, 174, 134)"],
  ["{{ colors.secondary.light.rgba | set_alpha: 0.5 }}", "rgba(29, 174, 134, 0.5)"],
  ["{{ colors.secondary.light.rgb | set_alpha 0.5 }}", "rgba(29, 174, 134, 0.5)"],
  ["{{ colors.scrim | set_lightness: 50 }} {{colors.white|set_lightness:-200}}", "#7f7f7f #000000"],
  ["a {{{ colors.scrim }}} {{ unknown }} {{ 1 + 1 }}", "a {#000000} {{ unknown }} {{ 1 + 1 }}"],
])("the template %j gives %j", (template, result) => {
  expect(renderTemplate(template, paletteVariables(blue, "light"))).toBe(result);
  expect(isRenderedFrom(result, template)).toBe(true);
});

test.each(["font = mono\n", "fg = red\nfont = mono\n", "fg = red"])(
  "%j is not from the template",
  (text) => {
    expect(isRenderedFrom(text, "fg = {{ colors.red }}\n")).toBe(false);
  },
);

test("both listings hold all 57 roles", () => {
  const { variables, categories } = JSON.parse(paletteAsJson(blue, "dark"));
  expect(Object.values(categories).flat().sort()).toEqual(Object.keys(variables).sort());
  expect(Object.keys(variables)).toHaveLength(57 * 15);
  expect(categories.ansi).toContain("colors.red.dark");
  expect(paletteAsSwatches(blue).match(/^ {2}colors\./gm)).toHaveLength(57);
});

const pixels = (...runs) =>
  Uint8Array.from(runs.flatMap(([hex, count]) => Array(count).fill(parseHex(hex)).flat()));

test.each([
  ["grey gives black", [["808080", 9]], "000000"],
  [
    "a little colour beats much grey",
    [
      ["808080", 90],
      ["2040c0", 1],
    ],
    "2040c0 2040c0 2040c0",
  ],
  [
    "a near hue is no second colour",
    [
      ["ff0000", 9],
      ["ff4000", 8],
      ["0000ff", 2],
    ],
    "ff0000 0000ff ff0000",
  ],
  [
    "the third is the farthest",
    [
      ["ff0000", 9],
      ["ffff00", 8],
      ["00ff00", 7],
      ["00ffff", 1],
    ],
    "ff0000 ffff00 00ffff",
  ],
])("dominant colours: %s", (_, runs, expected) => {
  expect(dominantColors(pixels(...runs))).toEqual(expected.split(" ").map(parseHex));
});
