import type { Field } from "@hyprgraft/hyprlang";
import {
  type Action,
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
import { own } from "../target.ts";
import { readExec } from "./exec.ts";

/** Dispatchers of earlier releases, and what does their work now. */
const SUCCESSORS: Record<string, [name: string, argument: string]> = {
  fakefullscreen: ["fullscreenstate", "-1 2"],
  toggleopaque: ["setprop", "activewindow opaque toggle"],
};
const LAYOUT_MESSAGES = ["togglesplit", "swapsplit", "splitratio"];

function readAction(name: string, text: string, session: Session): Action {
  const successor = own(SUCCESSORS, name.toLowerCase());
  const action = parseDispatcher(...(successor ?? [name, text]));
  if (successor || LAYOUT_MESSAGES.includes(name.toLowerCase())) {
    const words =
      successor?.join(", ") ?? `layoutmsg, ${"message" in action ? action.message : name}`;
    const details = { about: name, hint: `Write ${words}`, repair: "Converted." };
    session.report(invalid("renamed-dispatcher", `${name} is no longer a dispatcher`, details));
  }
  return action;
}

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

/** Reports the problems of `translateAction`. A shell line has none that a check would show. */
export function checkAction(name: string, argument: Field, session: Session): undefined {
  if (name === "exec" || name === "execr") return;
  session.checkOnce(`action ${name},${argument.text}`, () =>
    translateAction(name, argument, session),
  );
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
    const action = actionToLua(readAction(name, argument.text, session), session.target);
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
      repair: "The bind keeps its key, and does nothing.",
      dropped: true,
    });
    return luaCall("hl.dsp.no_op");
  }
}
