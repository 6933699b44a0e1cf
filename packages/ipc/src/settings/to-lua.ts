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

/** `hl.monitor` adds to the output's earlier rule, so every field is stated. */
function monitorTable(monitor: MonitorSetting): LuaTable {
  if (monitor.disabled) return { output: monitor.output, disabled: true };
  return {
    output: monitor.output,
    disabled: false,
    mode: monitor.mode ?? "preferred",
    position: monitor.position ?? "auto",
    scale: monitor.scale ?? "auto",
    transform: monitor.transform ?? 0,
    mirror: monitor.mirror ?? "",
    bitdepth: monitor.bitdepth ?? 8,
    vrr: monitor.vrr,
    cm: monitor.cm ?? "srgb",
    sdrbrightness: monitor.sdrbrightness ?? 1,
    sdrsaturation: monitor.sdrsaturation ?? 1,
    icc: monitor.icc,
    reserved: monitor.reserved ?? 0,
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
