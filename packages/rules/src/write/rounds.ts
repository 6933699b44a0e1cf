import type { RuleField } from "../model.ts";

/** Effects that write the same thing, so that the later one wholly replaces the earlier. */
export const slotOf = (effect: string) =>
  effect === "tile" ? "float" : effect === "center" ? "move" : effect;

/** Effects of which an earlier one can still count after a later one. */
export const CUMULATIVE = new Set(["tag", "suppress_event", "border_color", "fullscreen_state"]);

/**
 * A Lua table has no order and holds each key once. This leaves out the effects that a later one
 * replaces, and deals the rest into rounds, within each of which order does not matter.
 */
export function inRounds(effects: readonly RuleField[]): RuleField[][] {
  const first = new Map<string, RuleField>();
  const later: RuleField[][] = [];
  for (const effect of effects) {
    const { name, value } = effect;
    const earlier = first.get(slotOf(name));
    if (!earlier || !CUMULATIVE.has(name)) first.set(slotOf(name), effect);
    else if (name !== "suppress_event") later.push([effect]);
    else first.set(name, { name, value: `${earlier.value} ${value}` });
  }
  return [[...first.values()], ...later];
}
