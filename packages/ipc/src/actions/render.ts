import { IpcError } from "../errors.ts";
import { type LuaCall, type LuaFunction, toLua } from "../lua.ts";
import { isAtLeast, type Target } from "../target.ts";
import { type DispatcherText, SPELLINGS, type Spelling } from "./table.ts";
import type { Action, ActionType } from "./types.ts";

function spellingOf<T extends ActionType>(
  action: Action<T>,
  { dialect, version }: Target,
): Spelling<T> {
  if (!Object.hasOwn(SPELLINGS, action.type)) {
    throw new IpcError("invalid-argument", `There is no action of type ${action.type}`);
  }
  const spelling: Spelling<T> = SPELLINGS[action.type];
  const absent = spelling.requires?.find((name) => action[name] === undefined);
  if (absent) {
    throw new IpcError("invalid-argument", `${action.type} needs the field ${String(absent)}`);
  }
  // Lua would ignore anything else, and act on the focused window.
  if ("window" in action && action.window !== undefined && typeof action.window !== "string") {
    throw new IpcError(
      "invalid-argument",
      `${action.type} takes a window's address or a selector, as text`,
    );
  }
  const since =
    typeof spelling.since === "function" ? spelling.since(action, dialect) : spelling.since;
  if (since === undefined || isAtLeast(version, since)) return spelling;
  throw new IpcError("unsupported", `${action.type} needs Hyprland ${since}; this is ${version}`);
}

/** The action as a Lua value that `hl.bind` and `hl.dispatch` take. Print it with `toLua`. */
export function actionToLua(action: Action, version: string): LuaCall | LuaFunction {
  return spellingOf(action, { dialect: "lua", version }).lua(action, version);
}

export function actionToDispatcher(action: Action, version: string): DispatcherText {
  const { hyprlang } = spellingOf(action, { dialect: "hyprlang", version });
  if (hyprlang) return hyprlang(action);
  throw new IpcError("unsupported", `${action.type} needs a session with a Lua config`);
}

/** What follows `dispatch` in a request: `workspace 4`, or `hl.dsp.focus({ workspace = 4 })`. */
export function renderAction(action: Action, { dialect, version }: Target): string {
  if (dialect === "lua") return toLua(actionToLua(action, version));
  const [name, args = ""] = actionToDispatcher(action, version);
  return args === "" ? name : `${name} ${args}`;
}
