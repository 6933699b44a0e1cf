import { dirname } from "node:path";
import { escapeValue } from "@hyprgraft/hyprlang";
import { luaString, toLua } from "@hyprgraft/ipc";
import { luaPath } from "../options/spec.ts";
import { immediateCall } from "../step.ts";
import { RECORDER } from "./recorder.ts";

// The files that the compositors start from. Each loads a user's config from where it is.

/** A command that marks, in the log, that start-up is over. */
export const STARTED = ": hyprgraft-verify";
/**
 * Options that both sides get on top of their configs. The error bar would take room from the
 * windows on one side only, and the wallpaper and the notices are slow to draw.
 */
export const OVERRIDES: Readonly<Record<string, boolean>> = {
  "debug:suppress_errors": true,
  "misc:disable_hyprland_guiutils_check": true,
  "misc:disable_hyprland_logo": true,
  "misc:disable_splash_rendering": true,
  "misc:disable_watchdog_warning": true,
};

export const HYPRLANG_OVERRIDES = Object.entries(OVERRIDES)
  .map(([name, value]) => `${name} = ${value}\n`)
  .join("");

export const LUA_OVERRIDES = Object.entries(OVERRIDES)
  .map(
    ([name, value]) => `${toLua(immediateCall({ kind: "option", path: luaPath(name), value }))}\n`,
  )
  .join("");

export function hyprlangEntry(config: string, moreLines: readonly string[]): string {
  const literalPath = escapeValue(config.replace(/[*?[]/g, "[$&]"));
  return `exec-once = ${STARTED}\nsource = ${literalPath}\n${HYPRLANG_OVERRIDES}${moreLines.join("\n")}\n`;
}

function luaPrelude(config: string): string {
  const folder = dirname(config);
  return `do ${RECORDER} end
package.path = ${luaString(`${folder}/?.lua;${folder}/?/init.lua;`)} .. package.path
local function load_config() dofile(${luaString(config)}) end
`;
}

export function luaEntry(config: string): string {
  return `${luaPrelude(config)}
hl.on("hyprland.start", function() hl.dispatch(hl.dsp.exec_raw(${luaString(STARTED)})) end)
local loaded, problem = pcall(load_config)
hyprgraft_verify.remember(${toLua(Object.keys(OVERRIDES))})
${LUA_OVERRIDES}
if not loaded then error(problem, 0) end
`;
}

/** Loads nothing of the config but the actions of its binds. */
export function luaActionsEntry(config: string): string {
  return `${luaPrelude(config)}hyprgraft_verify.actions_only(load_config)\n`;
}
