import type { RewriteShell } from "./types.ts";

/** Loads the shell parser, which only a command that holds `hyprctl` needs. */
export async function loadShellRewriter(): Promise<RewriteShell> {
  return (await import("./rewrite.ts")).shellRewriter();
}
