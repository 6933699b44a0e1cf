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
import { own } from "../target.ts";
import { readExec } from "./exec.ts";

/** Dispatchers of earlier releases: the first release without each, and what does its work now. */
const SUCCESSORS: Record<string, [since: string, name: string, argument: string]> = {
  fakefullscreen: ["0.42", "fullscreenstate", "-1 2"],
  toggleopaque: ["0.42", "setprop", "activewindow opaque toggle"],
  togglesplit: ["0.54", "layoutmsg", "togglesplit"],
  swapsplit: ["0.54", "layoutmsg", "swapsplit"],
  splitratio: ["0.54", "layoutmsg", "splitratio"],
};

/** Today's name and arguments for a dispatcher. */
function modernized(name: string, text: string, session: Session): [string, string] {
  const [since, successor, start] = own(SUCCESSORS, name.toLowerCase()) ?? [];
  if (!successor) return [name, text];
  const argument = `${start} ${successor === "layoutmsg" ? text : ""}`.trim();
  const details = { about: name, hint: `Write ${successor}, ${argument}`, repair: "Converted." };
  session.report(
    invalid("renamed-dispatcher", `${name} was removed in Hyprland ${since}`, details),
  );
  return [successor, argument];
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
    const action = actionToLua(
      parseDispatcher(...modernized(name, argument.text, session)),
      session.target,
    );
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
