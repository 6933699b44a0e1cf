import type { Context } from "../../api.ts";

/** The bars, wallpapers and other layer surfaces on screen. Only Hyprland names their process. */
export async function listLayers(
  ctx: Context,
): Promise<readonly { namespace: string; pid?: number }[]> {
  if (ctx.compositor === "niri") return ctx.niri.query("Layers");
  const monitors = Object.values(await ctx.hyprland.query("layers"));
  // A layer that is only fading out has lost its process.
  return monitors
    .flatMap(({ levels }) => Object.values(levels).flat())
    .filter(({ pid }) => pid !== -1);
}

/** Asks a layer's process to end. */
export function terminate(pid: number | undefined) {
  try {
    if (pid !== undefined && pid > 1) process.kill(pid, "SIGTERM");
  } catch {
    // It has ended by itself.
  }
}
