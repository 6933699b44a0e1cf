import { actionToLua } from "../actions/render.ts";
import { type LuaCall, type LuaTable, type LuaValue, luaCall } from "../lua.ts";
import { luaKeys } from "./keys.ts";
import { ruleName } from "./rule-name.ts";
import type { BindSetting, MonitorSetting, RuleSetting, Setting } from "./types.ts";

const RULE_FUNCTIONS = { windowRule: "hl.window_rule", layerRule: "hl.layer_rule" };

function optionTable(name: string, value: LuaValue): LuaValue {
  const path = name.replaceAll("-", "_").split(/[:.]/);
  return path.reduceRight((inner, key) => ({ [key]: inner }), value);
}

const MONITOR_DEFAULTS = {
  mode: "preferred",
  position: "auto",
  scale: "auto",
  transform: 0,
  mirror: "",
  bitdepth: 8,
  cm: "srgb",
  sdrbrightness: 1,
  sdrsaturation: 1,
  reserved: 0,
};

/** `hl.monitor` adds to the output's earlier rule, so what should be reset has to be stated. */
function monitorTable({ type, keepOthers, output, disabled, ...fields }: MonitorSetting): LuaTable {
  if (disabled) return { output, disabled };
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  return {
    output,
    disabled: false,
    ...(keepOthers ? {} : MONITOR_DEFAULTS),
    ...Object.fromEntries(given),
  };
}

export function settingToLua(setting: Setting, version: string): LuaCall {
  switch (setting.type) {
    case "option":
      return luaCall("hl.config", optionTable(setting.name, setting.value));
    case "windowRule":
    case "layerRule":
      return luaCall(RULE_FUNCTIONS[setting.type], {
        name: ruleName(setting),
        match: setting.match,
        ...setting.effects,
      });
    case "workspaceRule":
      return luaCall("hl.workspace_rule", {
        workspace: String(setting.workspace),
        ...setting.rules,
      });
    case "bind":
      return luaCall(
        "hl.bind",
        luaKeys(setting.keys),
        actionToLua(setting.action, version),
        setting.options,
      );
    case "monitor":
      return luaCall("hl.monitor", monitorTable(setting));
  }
}

export function removalToLua(setting: RuleSetting | BindSetting): LuaCall {
  return setting.type === "bind"
    ? luaCall("hl.unbind", luaKeys(setting.keys))
    : luaCall(RULE_FUNCTIONS[setting.type], { name: ruleName(setting), enabled: false });
}
