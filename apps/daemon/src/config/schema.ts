import { z } from "zod";

const paths = z.union([z.array(z.string()), z.string().transform((path) => [path])]);
const variable = z.union([z.string(), z.number(), z.boolean()]).transform(String);

/** The daemon's own section keeps pyprland's name, so that its configs work unchanged. */
export const CORE = "pyprland";

export const CoreOptions = z.object({
  plugins: z
    .array(z.string())
    .default([])
    .describe(
      "The plugins to load, in order: built-in names, names of your own, or paths of files.",
    ),
  include: paths
    .default([])
    .describe(
      "More files, or folders of .toml files, merged in this order. Lists are joined; otherwise the later value wins. A .conf file is read as hyprlang.",
    ),
  plugins_paths: paths.default([]).describe("Folders in which to look for plugins by name."),
  variables: z.record(z.string(), variable).default({}).describe("Text for `[name]` in commands."),
  notification_type: z
    .enum(["auto", "native", "notify-send"])
    .default("auto")
    .describe("`notify-send` uses that program even on Hyprland."),
  desktop: z
    .enum(["", "hyprland", "niri", "wayland", "xorg"])
    .default("")
    .describe("Accepted and ignored: the environment says which compositor runs."),
  hyprland_version: z.string().default("").describe("Accepted and ignored: Hyprland is asked."),
  colored_handlers_log: z
    .boolean()
    .default(true)
    .describe("Accepted and ignored: colour follows the terminal and NO_COLOR."),
});
export type CoreOptions = z.output<typeof CoreOptions>;
