import { luaCall, luaFunction, rawLua } from "../lua.ts";
import type { Action } from "./types.ts";

const CALLEE = "hl.dsp.window.fullscreen_state";

/**
 * hyprlang leaves fullscreen when both modes are as asked already. Lua's own `toggle` flips each
 * mode by itself, and its versions disagree about -1, so the decision is written out.
 */
export function fullscreenStateToLua({ internal, client }: Action<"fullscreenState">) {
  if (internal === 0 && client === 0) return luaCall(CALLEE, { internal, client });
  const wanted = (mode: number, present: string) => (mode < 0 ? present : String(Number(mode)));
  return luaFunction(
    "local window = hl.get_active_window()",
    "if not window then return end",
    `local internal, client = ${wanted(internal, "window.fullscreen")}, ${wanted(client, "window.fullscreen_client")}`,
    "local isSet = window.fullscreen == internal and window.fullscreen_client == client",
    "if isSet then internal, client = 0, 0 end",
    luaCall(
      "hl.dispatch",
      luaCall(CALLEE, { internal: rawLua("internal"), client: rawLua("client") }),
    ),
  );
}
