import { CommandError, definePlugin } from "../../api.ts";
import { createAlarm } from "../shared/timers.ts";
import { onScreenAdded } from "../shared/watch-screens.ts";
import { parseHex, type Rgb } from "./colors/color.ts";
import { paletteAsJson, paletteAsSwatches } from "./colors/describe-palette.ts";
import { buildPalette } from "./colors/palette.ts";
import { SCHEME_NAMES } from "./colors/scheme.ts";
import { wallpapersConfig } from "./config.ts";
import { colorsOf } from "./images.ts";
import { formatInfo, gatherInfo } from "./info.ts";
import type { WallpapersContext } from "./library.ts";
import { Slideshow } from "./slideshow.ts";
import { detectTheme } from "./themes.ts";

const DEFAULT_COLOR: Rgb = [0x42, 0x85, 0xf4];
/** A dock brings several monitors, one after another. They get one change. */
const SETTLE_MS = 300;

function readColor(text = "") {
  const color = parseHex(text);
  if (!color)
    throw new CommandError(`Expected a colour such as 4285f4, not ${JSON.stringify(text)}.`);
  return color;
}

function addWallCommands(ctx: WallpapersContext, show: Slideshow) {
  ctx.command("wall next", { description: "Shows the next image, and resumes cycling." }, () =>
    show.next(),
  );
  ctx.command("wall pause", { description: "Stops cycling." }, () => show.pause());
  ctx.command("wall clear", { description: "Stops cycling, and takes the image down." }, () =>
    show.clear(),
  );

  ctx.command(
    "wall rm",
    { description: "Deletes the image if it is a download, and moves on." },
    async () => {
      const image = show.showing[0]?.source;
      if (image && (await show.library.removeDownload(image))) return show.next();
      throw new Error(
        "Only an image that hyprgraft downloaded can be removed, and this is not one.",
      );
    },
  );

  const cleanup = {
    description: "Deletes rounded copies whose image is gone, or all.",
    usage: "[all]",
    complete: ["all"],
  };
  ctx.command("wall cleanup", cleanup, async ([scope]) => {
    const { library } = show;
    if (scope?.toLowerCase() === "all")
      return `Cleared ${await library.rounded.remove((files) => files)} rounded images`;
    return `Removed ${await library.removeOrphanedCopies()} orphaned rounded images`;
  });

  const info = { description: "Tells what is showing.", usage: "[json]", complete: ["json"] };
  ctx.command("wall info", info, async ([format]) => {
    const facts = await gatherInfo(show, ctx.config.online_ratio);
    return format?.toLowerCase() === "json" ? facts : formatInfo(facts);
  });
}

function addColorCommands(ctx: WallpapersContext, show: Slideshow) {
  const color = {
    description: "Fills the templates from this colour.",
    usage: "<RRGGBB> [scheme]",
  };
  ctx.command("color", color, async ([text, name]) => {
    const source = readColor(text);
    const scheme = SCHEME_NAMES.find((known) => known === name?.toLowerCase());
    if (name && !scheme) throw new CommandError(`The schemes are ${SCHEME_NAMES.join(", ")}.`);
    if (!show.themes.wanted) throw new CommandError("There are no [wallpapers.templates] to fill.");
    show.themes.scheme = scheme ?? show.themes.scheme;
    await show.themes.write([source], `color-${text}`);
  });

  const palette = {
    description: "Lists the colours that templates can use.",
    usage: "[RRGGBB] [json]",
    complete: ["json"],
  };
  ctx.command("palette", palette, async (words) => {
    const given = words.filter((word) => word.toLowerCase() !== "json");
    const image = show.showing[0]?.source;
    const [source] = given.length > 0 || !image ? given.map(readColor) : await colorsOf(image);
    const colors = buildPalette([source ?? DEFAULT_COLOR]);
    return given.length < words.length
      ? paletteAsJson(colors, await detectTheme(ctx))
      : paletteAsSwatches(colors);
  });
}

export default definePlugin({
  name: "wallpapers",
  description: "Cycles wallpapers, and themes your programs with their colours.",
  config: wallpapersConfig,
  programs: ({ command }) => [command || "hyprpaper"],
  setup(ctx) {
    const show = new Slideshow(ctx);
    addWallCommands(ctx, show);
    addColorCommands(ctx, show);
    const settle = createAlarm(ctx, () => show.coverNewScreen());
    onScreenAdded(ctx, () => settle.set(SETTLE_MS));
    ctx.onConfigChange(() => show.reconfigure());
    ctx.on("reload", () => show.reconfigure());
    ctx.enqueue(() => show.next());
  },
});
