import { actionToDispatcher } from "../actions/render.ts";
import { IpcError } from "../errors.ts";
import { field, hyprlangValue } from "../hyprlang-values.ts";
import { isAtLeast } from "../target.ts";
import { parseKeys } from "./keys.ts";
import { ruleName } from "./rule-name.ts";
import type {
  BindSetting,
  MonitorSetting,
  OptionValue,
  RuleSetting,
  Setting,
  WorkspaceRuleSetting,
} from "./types.ts";

/** The two sides of a config line, not yet escaped. */
export type Keyword = readonly [key: string, value: string];

const commaList = (...fields: (string | number)[]) =>
  fields.map((text) => field(text, /,/)).join(", ");

/** The left side has no escapes, and a stray character there could name another keyword. */
function keyName(name: string): string {
  if (/^[\w.:-]+$/.test(name)) return name;
  throw new IpcError("invalid-argument", `${JSON.stringify(name)} is not the name of a setting`);
}

function defined<T>(record: Readonly<Record<string, T | undefined>>): [string, T][] {
  return Object.entries(record).filter((entry): entry is [string, T] => entry[1] !== undefined);
}

const ruleKey = (rule: RuleSetting, name: string) =>
  `${rule.type.toLowerCase()}[${ruleName(rule)}]:${keyName(name)}`;

function ruleKeywords(rule: RuleSetting, version: string): Keyword[] {
  if (!isAtLeast(version, "0.53")) {
    throw new IpcError("unsupported", `Setting a rule needs Hyprland 0.53; this is ${version}`);
  }
  const line = (name: string, value: OptionValue): Keyword => [
    ruleKey(rule, name),
    hyprlangValue(value),
  ];
  // Each line takes effect at once, and half a rule would match too many windows.
  return [
    line("enable", false),
    ...defined(rule.match).map(([name, value]) => line(`match:${name}`, value)),
    ...defined(rule.effects).map(([name, value]) => line(name, value)),
    line("enable", true),
  ];
}

const WORKSPACE_RULE_NAMES: Readonly<Record<string, string>> = {
  gaps_in: "gapsin",
  gaps_out: "gapsout",
  border_size: "bordersize",
  on_created_empty: "on-created-empty",
  default_name: "defaultName",
};

function workspaceKeyword({ workspace, rules }: WorkspaceRuleSetting): Keyword {
  const { layout_opts: layoutOptions = {}, ...simple } = rules;
  const fields = defined<OptionValue>(simple).map(([name, value]) =>
    name.startsWith("no_")
      ? `${name.slice("no_".length)}:${hyprlangValue(!value)}`
      : `${WORKSPACE_RULE_NAMES[name] ?? name}:${hyprlangValue(value)}`,
  );
  const options = defined(layoutOptions).map(([name, value]) => `layoutopt:${name}:${value}`);
  return ["workspace", commaList(workspace, ...fields, ...options)];
}

const BIND_FLAGS: Readonly<Record<string, string>> = {
  locked: "l",
  release: "r",
  repeating: "e",
  long_press: "o",
  non_consuming: "n",
  transparent: "t",
  ignore_mods: "i",
  dont_inhibit: "p",
  submap_universal: "u",
  click: "c",
  drag: "g",
  description: "d",
};

function keysText(keys: string) {
  const { modifiers, key } = parseKeys(keys);
  return commaList(modifiers.join(" "), key);
}

function bindKeyword({ keys, action, options = {} }: BindSetting, version: string): Keyword {
  const flags = Object.entries(options).map(([name, value]) => (value && BIND_FLAGS[name]) || "");
  // A description is only shown, so a comma in it may become its look-alike.
  const description = options.description ? `, ${options.description.replaceAll(",", "‚")}` : "";
  const head = keysText(keys) + description;
  const [name, args = ""] = actionToDispatcher(action, version);
  return name === "mouse"
    ? [`bindm${flags.join("")}`, `${head}, ${String(args).slice(1)}`]
    : [`bind${flags.join("")}`, `${head}, ${name}, ${args}`];
}

function monitorKeywords(monitor: MonitorSetting): Keyword[] {
  const { type, keepOthers, output, disabled, mode, position, scale, reserved, ...extras } =
    monitor;
  if (disabled) return [["monitor", commaList(output, "disable")]];
  const rule = commaList(
    output,
    mode ?? "preferred",
    position ?? "auto",
    scale ?? "auto",
    ...defined<string | number>(extras)
      .filter(([, value]) => value !== "")
      .flat(),
  );
  if (!reserved) return [["monitor", rule]];
  const sides =
    typeof reserved === "number"
      ? Array<number>(4).fill(reserved)
      : [reserved.top, reserved.bottom, reserved.left, reserved.right];
  return [
    ["monitor", rule],
    ["monitor", commaList(output, "addreserved", ...sides)],
  ];
}

/** Options want commas between the sides of a gap, where rules want spaces. */
function optionText(value: OptionValue) {
  const text = hyprlangValue(value);
  return typeof value === "object" && "top" in value ? text.replaceAll(" ", ",") : text;
}

export function settingToKeywords(setting: Setting, version: string): Keyword[] {
  switch (setting.type) {
    case "option":
      // Without a section it would be a keyword, and `exec` is one.
      if (!setting.name.includes(":")) {
        throw new IpcError("invalid-argument", `${setting.name} is not of the form section:option`);
      }
      return [[keyName(setting.name), optionText(setting.value)]];
    case "windowRule":
    case "layerRule":
      return ruleKeywords(setting, version);
    case "workspaceRule":
      return [workspaceKeyword(setting)];
    case "bind":
      return [bindKeyword(setting, version)];
    case "monitor":
      return monitorKeywords(setting);
  }
}

export function removalToKeyword(setting: RuleSetting | BindSetting): Keyword {
  return setting.type === "bind"
    ? ["unbind", keysText(setting.keys)]
    : [ruleKey(setting, "enable"), "0"];
}
