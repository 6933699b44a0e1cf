import { type AssignmentStatement, splitFields } from "@hyprgraft/hyprlang";
import { giveUp, invalid, notInLua, quoted } from "../problem.ts";
import type { Session } from "../session.ts";
import { callStep, type Step } from "../step.ts";
import { splitEscapedFields } from "./fields.ts";

const PERMISSIONS = ["screencopy", "cursorpos", "plugin", "keyboard", "keeb", "input-capture"];
const MODES = ["allow", "ask", "deny"];

export function translateEnv(
  { key, value, rawValue, active }: AssignmentStatement,
  session: Session,
): Step[] {
  const [name = "", text = ""] = splitFields(value, { limit: 2 });
  if (name === "")
    giveUp(invalid("bad-env", "env needs a name", { hint: "Write env = NAME,value" }));
  if (session.exported.has(name) && rawValue.match(/(?<=\$)\w+/g)?.includes(name)) {
    const message = `$${name} now holds what an earlier env line set; in hyprlang it did not until a reload`;
    session.report(notInLua("env-differs", message, { about: name }));
  }
  if (active) session.exported.add(name);
  return [callStep("hl.env", name, text, key.endsWith("d") || undefined)];
}

export function translatePermission({ value }: AssignmentStatement, session: Session): Step[] {
  const [binary = "", type = "", mode = ""] = splitEscapedFields(value);
  for (const [word, known] of [
    [type, PERMISSIONS],
    [mode, MODES],
  ] as const) {
    if (known.includes(word)) continue;
    const hint = session.suggest(word, known);
    const message = `${quoted(word)} is not one of ${known.join(", ")}`;
    giveUp(invalid("bad-permission", message, { about: word, hint }));
  }
  if (binary === "") giveUp(invalid("bad-permission", "this permission names no program"));
  return [callStep("hl.permission", binary, type, mode)];
}

export function translatePluginLoad(
  { value, active }: AssignmentStatement,
  session: Session,
): Step[] {
  if (value === "") giveUp(invalid("bad-plugin", "plugin needs the path of a library"));
  if (session.plugins.has(value)) giveUp(invalid("bad-plugin", "this plugin is loaded twice"));
  if (active) session.plugins.add(value);
  return [callStep("hl.plugin.load", value)];
}
