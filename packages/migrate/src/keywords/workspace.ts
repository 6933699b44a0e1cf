import { type AssignmentStatement, parseInteger } from "@hyprgraft/hyprlang";
import type { LuaValue } from "@hyprgraft/ipc";
import { badValue, gapsValue, leadingInteger } from "../options/values.ts";
import { inert, quoted } from "../problem.ts";
import type { Session } from "../session.ts";
import { callStep, type Step } from "../step.ts";
import { shellCommand } from "./exec.ts";
import { splitEscapedFields } from "./fields.ts";

interface Rule {
  workspace: string;
  fields: Record<string, LuaValue>;
  layoutOptions: Map<string, string>;
  session: Session;
}

type Reader = (text: string, rule: Rule, name: string) => LuaValue;

function isOn(text: string, name: string): boolean {
  const parsed = parseInteger(text);
  if (!parsed.ok) badValue(name, text, `${quoted(text)} is not true or false`);
  return parsed.value !== 0;
}

const asText: Reader = (text) => text;
const on: Reader = (text, _, name) => isOn(text, name);
const off: Reader = (text, _, name) => !isOn(text, name);
const gaps: Reader = (text, _, name) => gapsValue(name, text, " ");
const size: Reader = (text, _, name) =>
  leadingInteger(text) ?? badValue(name, text, `${quoted(text)} is not a size`);

/** The name by which hyprlang sent the command's window to the workspace. */
function workspaceName(selector: string): string {
  if (selector === "special") return "special:special";
  if (selector.startsWith("name:")) return selector.slice("name:".length);
  return selector.startsWith("special:") || /^\d+$/.test(selector) ? selector : "";
}

/** hyprlang added a rule that opens the window on this workspace. Lua leaves that to us. */
const commandOnWorkspace: Reader = (text, { workspace, session }, name) => {
  const written = text.trim() || badValue(name, text, "a command is needed");
  const close = written.startsWith("[") ? written.lastIndexOf("]") : -1;
  const here = `workspace ${workspaceName(workspace)}`;
  const given = close < 0 ? [] : written.slice(1, close).split(";");
  const rules = given.map((rule) => (rule.trim().startsWith("workspace") ? here : rule.trim()));
  if (!rules.includes(here)) rules.push(here);
  return `[${rules.join(";")}] ${shellCommand(written.slice(close + 1), session).command}`;
};

const layoutOption: Reader = (text, { layoutOptions }, name) => {
  const colon = text.indexOf(":");
  if (colon < 0) badValue(name, text, "write layoutopt:name:value");
  return Object.fromEntries(layoutOptions.set(text.slice(0, colon), text.slice(colon + 1)));
};

/** Hyprland takes the first of these that occurs anywhere in a field, so the order matters. */
const RULES: readonly [name: string, luaName: string, read: Reader][] = [
  ["gapsin", "gaps_in", gaps],
  ["gapsout", "gaps_out", gaps],
  ["bordersize", "border_size", size],
  ["border", "no_border", off],
  ["shadow", "no_shadow", off],
  ["rounding", "no_rounding", off],
  ["decorate", "decorate", on],
  ["monitor", "monitor", asText],
  ["default", "default", on],
  ["persistent", "persistent", on],
  ["defaultName", "default_name", (text) => text.trim()],
  ["on-created-empty", "on_created_empty", commandOnWorkspace],
  ["layoutopt", "layout_opts", layoutOption],
  ["layout", "layout", asText],
  ["animation", "animation", asText],
];

function readField(field: string, rule: Rule): void {
  const [name, luaName, read] = RULES.find(([known]) => field.includes(`${known}:`)) ?? [];
  if (name && luaName && read) {
    rule.fields[luaName] = read(
      field.slice(field.indexOf(`${name}:`) + name.length + 1),
      rule,
      name,
    );
    return;
  }
  const hint = /^\d+$/.test(field)
    ? `To put a workspace on a monitor, write workspace = ${field}, monitor:${rule.workspace}`
    : rule.session.suggest(
        field.split(":")[0] ?? "",
        RULES.map(([known]) => known),
      );
  const message = `${quoted(field)} is not a workspace rule, and is ignored`;
  rule.session.report(inert("unknown-workspace-rule", message, { about: field, hint }));
}

export function translateWorkspaceRule({ value }: AssignmentStatement, session: Session): Step[] {
  const [first = "", ...rest] = value.split(",");
  const rule: Rule = { workspace: first.trim(), fields: {}, layoutOptions: new Map(), session };
  for (const field of splitEscapedFields(rest.join(","))) if (field) readField(field, rule);
  return [callStep("hl.workspace_rule", { workspace: rule.workspace, ...rule.fields })];
}
