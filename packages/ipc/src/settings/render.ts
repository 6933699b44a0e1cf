import { IpcError } from "../errors.ts";
import { escapeConfigValue } from "../hyprlang-values.ts";
import { toLua } from "../lua.ts";
import type { Target } from "../target.ts";
import { type Keyword, removalToKeyword, settingToKeywords } from "./to-hyprlang.ts";
import { removalToLua, settingToLua } from "./to-lua.ts";
import type { BindSetting, RuleSetting, Setting } from "./types.ts";

function spell(setting: Setting, target: Target, line: (keyword: Keyword) => string): string[] {
  if (!/^(?:option|(?:window|layer|workspace)Rule|bind|monitor)$/.test(setting.type)) {
    throw new IpcError("invalid-argument", `There is no setting of type ${setting.type}`);
  }
  return target.dialect === "lua"
    ? [toLua(settingToLua(setting, target.version))]
    : settingToKeywords(setting, target.version).map(line);
}

const keywordRequest = ([key, value]: Keyword) => `keyword ${key} ${escapeConfigValue(value)}`;

/** The setting as lines of a config file. */
export function renderSetting(setting: Setting, target: Target): string {
  return spell(setting, target, ([key, value]) => `${key} = ${escapeConfigValue(value)}`).join(
    "\n",
  );
}

/** The Lua statements or hyprlang requests that set it in a running session. */
export function settingSteps(setting: Setting, target: Target): string[] {
  // A monitor rule waits for the next frame, which an idle screen never draws; `r/` asks for one.
  const flags = setting.type === "monitor" ? "r/" : "";
  return spell(setting, target, (keyword) => flags + keywordRequest(keyword));
}

export function removalStep(setting: RuleSetting | BindSetting, { dialect }: Target): string {
  return dialect === "lua"
    ? toLua(removalToLua(setting))
    : keywordRequest(removalToKeyword(setting));
}
