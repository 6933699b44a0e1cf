import type { AssignmentStatement, Field } from "@hyprgraft/hyprlang";
import { type LuaTable, luaCall } from "@hyprgraft/ipc";
import { execRulesToLua, parseExecRules } from "@hyprgraft/rules";
import { giveUp, inert, notInLua, quoted } from "../problem.ts";
import type { Session } from "../session.ts";
import { LEGACY_CALL, type ShellRewrite } from "../shell/types.ts";
import type { CallStep, Step } from "../step.ts";
import { ruleProblem } from "./rules.ts";

export const EXEC_KEYWORDS: Record<string, CallStep["when"]> = {
  exec: "load",
  execr: "load",
  "exec-once": "start",
  "execr-once": "start",
  "exec-shutdown": "shutdown",
};

const BRIDGE_HINT = "Rewrite it by hand, or let hyprgraft's legacy_hyprctl plugin translate it.";

/** A shell line, with its `hyprctl` calls fit for a session that has a Lua config. */
export function shellCommand(command: string, session: Session): ShellRewrite {
  if (!command.includes("hyprctl")) return { command, calls: [] };
  const found = LEGACY_CALL.exec(command);
  const unparsed = found ? [{ start: found.index, end: command.length }] : [];
  const rewrite: ShellRewrite = session.options.rewriteShell?.(command, session.target) ?? {
    command,
    calls: unparsed,
  };
  for (const { start, end, replacement, reason } of rewrite.calls) {
    if (replacement !== undefined) continue;
    const about = command.slice(start, end);
    const message = `${quoted(about)} will not work with a Lua config${reason ? `: ${reason}` : ""}`;
    session.report(notInLua("legacy-hyprctl", message, { about, hint: BRIDGE_HINT }));
  }
  return rewrite;
}

/** What follows `exec`: rules in brackets unless it is `raw`, then a shell line. */
export function readExec(
  field: Field,
  raw: boolean,
  session: Session,
): ShellRewrite & { rules?: LuaTable } {
  const parsed = raw
    ? { command: field.text, effects: [], problems: [] }
    : parseExecRules(field.text);
  const { table, problems } = execRulesToLua(parsed.effects, session.target);
  for (const problem of session.options.checking ? [] : [...parsed.problems, ...problems]) {
    const { cause, ...rest } = ruleProblem(problem);
    // Hyprland reads these rules only when the command runs, so it refuses none at load.
    session.report({ ...rest, cause: cause === "invalid" ? "inert" : cause });
  }
  const rewrite = shellCommand(parsed.command, session);
  const start = field.end - parsed.command.length;
  session.origins.push({ value: rewrite.command, start, end: field.end });
  if (Object.keys(table).length === 0) return rewrite;
  // Hyprland would take a bracket at the start for a second list of rules, and takes only one.
  const command = rewrite.command.replace(/^(?=\[)/, "[]");
  return { ...rewrite, command, action: undefined, rules: table };
}

export function translateExec({ key, value }: AssignmentStatement, session: Session): Step[] {
  const raw = key.startsWith("execr");
  const { command, rules } = readExec({ text: value, start: 0, end: value.length }, raw, session);
  if (command === "") giveUp(inert("empty-command", `this ${key} has no command`));
  // hl.exec_cmd would take the bracket of `[ -f x ] && …` for the start of rules.
  const call =
    !rules && command.startsWith("[")
      ? luaCall("hl.dispatch", luaCall("hl.dsp.exec_raw", command))
      : luaCall("hl.exec_cmd", command, rules);
  return [{ kind: "call", call, when: EXEC_KEYWORDS[key] }];
}
