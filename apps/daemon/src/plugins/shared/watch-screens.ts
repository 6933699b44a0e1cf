import type { Context } from "../../api.ts";
import {
  fromHyprland,
  fromNiri,
  isRealScreen,
  parseWlrRandr,
  parseXrandr,
  type Screen,
} from "./screen.ts";

const LISTING_LIMIT_MS = 5000;

/** Every connected screen. With no compositor, those that `wlr-randr` or else `xrandr` knows. */
export async function listScreens(ctx: Context): Promise<Screen[]> {
  if (ctx.compositor === "hyprland") {
    const monitors = await ctx.hyprland.query("monitors all");
    return monitors.filter(({ name }) => isRealScreen(name)).map(fromHyprland);
  }
  if (ctx.compositor === "niri") {
    // Niri lists them in a different order each time.
    const outputs = Object.values(await ctx.niri.query("Outputs"));
    return outputs.map(fromNiri).sort((a, b) => a.name.localeCompare(b.name));
  }
  const options = { timeoutMs: LISTING_LIMIT_MS };
  const wayland = await ctx.run(["wlr-randr"], options);
  if (wayland.code === 0) return parseWlrRandr(wayland.stdout);
  return parseXrandr((await ctx.run(["xrandr", "--query"], options)).stdout);
}

/** A screen was plugged in or turned on. */
export function onScreenAdded(ctx: Context, handler: (name: string) => unknown) {
  if (ctx.compositor === "niri") ctx.on("OutputAdded", ({ name }) => handler(name));
  if (ctx.compositor !== "hyprland") return;
  ctx.on("monitoradded", ({ monitor }) => isRealScreen(monitor) && handler(monitor));
}

/** A screen was unplugged or turned off. */
export function onScreenRemoved(ctx: Context, handler: (name: string) => unknown) {
  if (ctx.compositor === "niri") ctx.on("OutputRemoved", ({ name }) => handler(name));
  if (ctx.compositor !== "hyprland") return;
  ctx.on("monitorremoved", ({ monitor }) => isRealScreen(monitor) && handler(monitor));
}
