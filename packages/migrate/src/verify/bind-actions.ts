import { actionToLua, IpcError, type LuaValue, luaCall, parseDispatcher } from "@hyprgraft/ipc";
import { execRulesToLua, parseExecRules } from "@hyprgraft/rules";
import type { RewriteShell } from "../shell/types.ts";
import type { Target } from "../target.ts";
import type { RecordedCall } from "./recorder.ts";
import type { Side } from "./side.ts";

/** What an old bind's action is in Lua. It is the one that Hyprland lists, not one that we parsed. */
export function expectedAction(
  { dispatcher, arg }: { dispatcher: string; arg: string },
  target: Target,
  rewriteShell: RewriteShell,
): LuaValue {
  if (dispatcher === "exec" || dispatcher === "execr") {
    const { command, effects } =
      dispatcher === "exec" ? parseExecRules(arg) : { command: arg, effects: [] };
    const { table } = execRulesToLua(effects, target);
    if (Object.keys(table).length > 0) return luaCall("hl.dsp.exec_cmd", command, table);
    const action = command.includes("hyprctl") ? rewriteShell(command, target).action : undefined;
    return action ?? luaCall("hl.dsp.exec_raw", command);
  }
  try {
    return actionToLua(parseDispatcher(dispatcher, arg), target);
  } catch (error) {
    if (error instanceof IpcError) return undefined;
    throw error;
  }
}

const RUNS_A_COMMAND = /^hl\.(?:dsp\.)?exec_(?:cmd|raw)$/;

export function describeCalls(calls: readonly RecordedCall[], side: Side): string {
  const described = calls.map(([callee, ...args]) => {
    if (!RUNS_A_COMMAND.test(callee))
      return `${callee}(${side.text(args.map((arg) => JSON.stringify(arg)).join(", "))})`;
    const [command = "", rules] = args;
    const cutsBrackets = callee.endsWith("cmd") && String(command).trim().startsWith("[");
    const line = cutsBrackets ? parseExecRules(String(command).trim()).command : String(command);
    return `exec ${rules ? `${JSON.stringify(rules)} ` : ""}${side.command(line)}`;
  });
  return described.join("; ") || "nothing";
}
