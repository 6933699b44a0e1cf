import { existsSync } from "node:fs";
import { stat } from "node:fs/promises";
import { type Screen, turned } from "../shared/screen.ts";
import { type Cache, digest } from "./cache.ts";
import { dominantColors } from "./colors/dominant.ts";

const THUMBNAIL_SIDE = 200;

async function open(path: string) {
  const { default: sharp } = await import("sharp").catch(() => {
    throw new Error(
      "Rounded corners and palettes need the image library sharp. Install hyprgraft again with its optional dependencies.",
    );
  });
  // Its cache would hold whole decoded images through the minutes between two changes.
  sharp.cache(false);
  return sharp(path, { failOn: "error" }).autoOrient().toColourspace("srgb");
}

export async function colorsOf(path: string) {
  const thumbnail = (await open(path)).resize(THUMBNAIL_SIDE, THUMBNAIL_SIDE, {
    fit: "inside",
    withoutEnlargement: true,
  });
  return dominantColors(await thumbnail.removeAlpha().raw({ depth: "uchar" }).toBuffer());
}

/** A copy that fills the screen pixel for pixel, with black beyond its rounded corners. */
export async function roundedCopy(
  path: string,
  screen: Screen,
  logicalRadius: number,
  cache: Cache,
) {
  if (!screen.mode) return path;
  const { width, height } = turned(screen.mode, screen.transform);
  const radius = Math.floor(Math.min(logicalRadius * screen.scale, width / 2, height / 2));
  const { size, mtimeMs } = await stat(path);
  const name = `${digest(path)}_${digest([width, height, radius, size, mtimeMs].join())}.jpg`;
  if (existsSync(cache.pathOf(name))) return cache.pathOf(name);

  const corners = (["northwest", "northeast", "southeast", "southwest"] as const).map(
    (gravity, turns) => {
      const shape = `<path d="M0 0H1A1 1 0 0 0 0 1Z" transform="rotate(${turns * 90} .5 .5)"/>`;
      const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${radius}" height="${radius}" viewBox="0 0 1 1">${shape}</svg>`;
      return { input: Buffer.from(svg), gravity };
    },
  );
  const fitted = (await open(path)).flatten().resize(width, height, { fit: "cover" });
  return cache.store(
    name,
    await fitted
      .composite(radius > 0 ? corners : [])
      .jpeg({ quality: 92 })
      .toBuffer(),
  );
}
