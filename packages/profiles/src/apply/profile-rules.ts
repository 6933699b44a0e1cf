import { translateFragment } from "@hyprgraft/migrate/runtime";
import type { Environment } from "@hyprgraft/user-files";
import type { Rendered } from "../render/render-profile.ts";
import { luaMonitorRules } from "./lua-rules.ts";
import type { MonitorRule } from "./screens.ts";

/** What the `source` lines and variables of a text depend on. */
export interface Whereabouts {
  file: string;
  env?: Environment;
}

export function monitorRulesOf({ text, language }: Rendered, where: Whereabouts): MonitorRule[] {
  if (language === "lua") return luaMonitorRules(text);
  return translateFragment(text, { target: "0.57", ...where }).monitors;
}
