import type { Field } from "@hyprgraft/hyprlang";
import {
  actionToLua,
  dispatcherNames,
  IpcError,
  type LuaCall,
  type LuaFunction,
  luaCall,
  parseDispatcher,
} from "@hyprgraft/ipc";
import { forPlugin, giveUp, inert, invalid, notInLua, quoted } from "../problem.ts";
import type { Session } from "../session.ts";
import { readExec } from "./exec.ts";

const LAYOUT_MESSAGES = ["togglesplit", "swapsplit", "splitratio"];

function execAction(argument: Field, raw: boolean, session: Session) {
  const { command, rules, action } = readExec(argument, raw, session);
  if (action) return action;
  const isRaw = raw || (!rules && command.startsWith("["));
  return isRaw ? luaCall("hl.dsp.exec_raw", command) : luaCall("hl.dsp.exec_cmd", command, rules);
}

function unknownDispatcher(name: string, session: Session): never {
  // Hyprland's own names are letters only; plugins write hy3:movefocus or split-workspace.
  if (/^\w+[:-][\w:-]+$/.test(name)) {
    const hint = "See the plugin's own documentation for its Lua form, under hl.plugin.";
    giveUp(
      forPlugin("plugin-dispatcher", `${name} is a plugin's dispatcher`, { about: name, hint }),
    );
  }
  const hint = session.suggest(name, dispatcherNames());
  const message = `there is no dispatcher ${quoted(name)}`;
  return giveUp(invalid("unknown-dispatcher", message, { about: name, hint }));
}

/**
 * What a bind or a gesture does. Hyprland checks a dispatcher's arguments only when it runs, so a
 * bind with bad ones still takes its key: that becomes an action that does nothing.
 */
export function translateAction(
  name: string,
  argument: Field,
  session: Session,
): LuaCall | LuaFunction {
  const dispatcher = name.toLowerCase();
  if (dispatcher === "exec" || dispatcher === "execr") {
    return execAction(argument, dispatcher === "execr", session);
  }
  try {
    const action = actionToLua(parseDispatcher(name, argument.text), session.target);
    if (LAYOUT_MESSAGES.includes(dispatcher)) {
      const hint = `Write layoutmsg, ${`${dispatcher} ${argument.text}`.trim()}`;
      const message = `${dispatcher} became a layout message in Hyprland 0.54`;
      session.report(
        invalid("renamed-dispatcher", message, { about: name, hint, repair: "Converted." }),
      );
    }
    session.origins.push({ value: action, start: argument.start, end: argument.end });
    return action;
  } catch (error) {
    if (!(error instanceof IpcError)) throw error;
    if (error.code === "unknown-dispatcher") unknownDispatcher(name, session);
    const removed = error.code === "unsupported" && !error.message.includes("needs");
    const kind = error.code === "unsupported" && !removed ? notInLua : inert;
    const code = removed ? "removed-dispatcher" : "bad-argument";
    session.report({
      ...kind(code, error.message, { about: argument.text || name }),
      dropped: true,
    });
    return luaCall("hl.dsp.no_op");
  }
}
