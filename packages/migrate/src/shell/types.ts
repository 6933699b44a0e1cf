import type { LuaCall, LuaFunction } from "@hyprgraft/ipc";
import type { Target } from "../target.ts";

/** A use of `hyprctl` that a session with a Lua config does not take. */
export interface LegacyCall {
  /** Its place in the shell text. */
  start: number;
  end: number;
  /** Shell text that does the same. */
  replacement?: string | undefined;
  /** Why there is no replacement. */
  reason?: string | undefined;
}

export interface ShellRewrite {
  /** With each replacement in its place, and every other byte as it was. */
  command: string;
  calls: LegacyCall[];
  /** The same as a Lua action, where the command does nothing but call `hyprctl`. */
  action?: LuaCall | LuaFunction | undefined;
}

export type RewriteShell = (command: string, target: Target) => ShellRewrite;

/** Finds a call that needs rewriting without a parser, so also in text that is not shell. */
export const LEGACY_CALL =
  /hyprctl\b[^\n;&|]{0,40}?(?:\bkeyword\b|--batch\b|\bdispatch\b(?![\s"',\\]*(?:hl\.|function\b)))/;
