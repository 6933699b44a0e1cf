import { z } from "zod";
import { SCHEME_NAMES } from "./colors/scheme.ts";
import { SOURCE_NAMES } from "./online/sources.ts";

const count = z.int().min(0);
const text = z.string().default("");

const template = z.object({
  input_path: z.string().min(1).describe("The template."),
  output_path: z.string().min(1).describe("Where its result goes."),
  post_hook: text.describe("Runs after the result is written."),
});

export const wallpapersConfig = z.object({
  path: z
    .union([z.string().min(1), z.array(z.string().min(1)).min(1)])
    .describe("Folders of images, or single images."),
  interval: z
    .number()
    .min(0)
    .default(10)
    .describe("Minutes between changes; 0 changes only on request."),
  extensions: z
    .array(z.string())
    .default(["png", "jpeg", "jpg"])
    .describe("Which files are images."),
  recurse: z.boolean().default(false).describe("Look in subfolders too."),
  unique: z.boolean().default(false).describe("Give each monitor an image of its own."),
  radius: count.default(0).describe("Rounds the corners by this many logical pixels."),
  command: text.describe(
    "Sets [file] as the wallpaper; runs for each monitor if it holds [output]. Default: hyprpaper, on Hyprland only.",
  ),
  post_command: text.describe("Runs after each change, with [file] and [output]."),
  clear_command: text.describe("Runs on `wall clear`."),
  color_scheme: z
    .enum(["", ...SCHEME_NAMES])
    .default("")
    .describe("The mood of the palette. Default: the image's own colour."),
  variant: text.describe("`islands` takes the secondary and tertiary colours from the image too."),
  templates: z
    .record(z.string(), template)
    .default({})
    .describe("Files to fill with the palette after each change, by any name."),
  online_ratio: z
    .number()
    .min(0)
    .max(1)
    .default(0)
    .describe("The share of changes that download a new image."),
  online_backends: z
    .array(z.enum(SOURCE_NAMES))
    .default(["unsplash", "picsum", "wallhaven", "reddit"])
    .describe("Where to download from, tried in random order."),
  online_keywords: z
    .array(z.string())
    .default([])
    .describe("What to search for. picsum and bing cannot search."),
  online_folder: z.string().default("online").describe("Where downloads go, under the first path."),
  online_urls: z
    .partialRecord(z.enum(SOURCE_NAMES), z.url({ protocol: /^https?$/ }))
    .default({})
    .describe(
      "Another base address for a backend, such as a mirror. Its images must come from there too.",
    ),
  cache_days: count
    .default(0)
    .describe("Days to keep downloads and rounded copies; 0 is for ever."),
  cache_max_mb: count
    .default(100)
    .describe("Megabytes of downloads to keep, and as many of rounded copies; 0 is no limit."),
  cache_max_images: count
    .default(0)
    .describe("How many downloads to keep, and as many rounded copies; 0 is no limit."),
});

export type WallpapersConfig = z.output<typeof wallpapersConfig>;
