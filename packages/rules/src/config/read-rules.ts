import { evaluateFile } from "@hyprgraft/hyprlang";
import { type LuaOptions, readLuaRules } from "../lua/read-lua.ts";
import { nearestTarget } from "../table.ts";
import type { ConfigRules } from "./config-rules.ts";
import { readHyprlangRules } from "./read-hyprlang.ts";

export interface ReadOptions extends Omit<LuaOptions, "target"> {
  /** The Hyprland that loads a Lua config, such as `0.56.2`. By default the newest. */
  readonly version?: string;
}

/** The rules of a config and of all that it loads. As for Hyprland, a name in `.lua` means Lua. */
export async function readRules(path: string, options: ReadOptions = {}): Promise<ConfigRules> {
  const { version, env, files } = options;
  if (!path.endsWith(".lua")) return readHyprlangRules(evaluateFile(path, { env, files }));
  return readLuaRules(path, { ...options, ...(version && { target: nearestTarget(version) }) });
}
