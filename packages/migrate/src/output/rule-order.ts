import { type LuaCall, luaCall } from "@hyprgraft/ipc";
import type { Outcome } from "../translate.ts";

const NOT_EFFECTS = new Set(["name", "enabled", "match"]);
/** Effects that undo or feed one another, under one name. */
const RIVALS: Record<string, string> = {
  tile: "float",
  center: "move",
  maximize: "fullscreen",
  fullscreen_state: "fullscreen",
};

function placesFor(callee: string, outcomes: readonly Outcome[]): LuaCall[] {
  const anonymousEffects = new Set<string>();
  const names = new Set<string>();
  let needed = 0;
  for (const step of outcomes.flatMap(({ steps }) => steps)) {
    if (step.kind !== "call" || step.call.callee !== callee) continue;
    const table: { name?: string; match?: { tag?: unknown } } = Object(step.call.args[0]);
    const effects = Object.keys(table)
      .filter((key) => !NOT_EFFECTS.has(key))
      .map((key) => RIVALS[key] ?? key);
    if (table.match?.tag !== undefined) effects.push("tag");
    if (table.name === undefined) for (const effect of effects) anonymousEffects.add(effect);
    else if (names.add(table.name) && effects.some((effect) => anonymousEffects.has(effect)))
      needed = names.size;
  }
  return [...names].slice(0, needed).map((name) => luaCall(callee, { name }));
}

/**
 * hyprlang applied all named rules before all others, and Lua goes by the order of the calls. A
 * rule keeps the place of the first call with its name, so these calls restore the old order and
 * let each rule stay where it was written. There are none where the order cannot matter.
 */
export function placesOfNamedRules(outcomes: readonly Outcome[]): LuaCall[] {
  return ["hl.window_rule", "hl.layer_rule"].flatMap((callee) => placesFor(callee, outcomes));
}
