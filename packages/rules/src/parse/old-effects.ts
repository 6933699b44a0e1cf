import type { RuleField, RuleKind, RuleProblem } from "../model.ts";
import { badValue, error, unknownEffect, warning } from "../problems.ts";
import { type EffectInfo, effectInfoByAnyName } from "../table.ts";
import { expectedValue, isOff, isOn, words } from "../values.ts";
import { convertMove, convertSize, type Geometry } from "./old-geometry.ts";

/** Old switches that became a value of another effect. */
const REPLACED: Readonly<Record<RuleKind, ReadonlyMap<string, RuleField>>> = {
  window: new Map([
    ["noborder", { name: "border_size", value: "0" }],
    ["norounding", { name: "rounding", value: "0" }],
    ["forceinput", { name: "allows_input", value: "on" }],
    ["nofullscreenrequest", { name: "suppress_event", value: "fullscreen" }],
    ["nomaximizerequest", { name: "suppress_event", value: "maximize" }],
    ["fakefullscreen", { name: "fullscreen_state", value: "0 2" }],
  ]),
  layer: new Map([["ignorezero", { name: "ignore_alpha", value: "0" }]]),
};

const REMOVED = new Set(["windowdance"]);

export function isEffectName(kind: RuleKind, name: string): boolean {
  if (name === "unset" || name === "prop" || name.startsWith("plugin:")) return true;
  return REPLACED[kind].has(name) || REMOVED.has(name) || !!effectInfoByAnyName(kind, name);
}

/** Today's name for an effect of any generation. */
export const todaysName = (kind: RuleKind, name: string) =>
  (REPLACED[kind].get(name) ?? effectInfoByAnyName(kind, name))?.name;

/** Old numbers were read up to the first character that did not fit, as in `10px`. */
const leadingNumber = (text: string, type: "int" | "float") =>
  (type === "int" ? /^\+?(-?\d+)/ : /^\+?(-?(?:\d+(?:\.\d*)?|\.\d+))/).exec(text)?.[1] ?? text;

function convertValue(effect: EffectInfo, old: string): Geometry | undefined {
  const parts = words(old);
  switch (effect.name) {
    case "move":
      return convertMove(old);
    case "center":
      // Its number chose whether to leave out the area of bars, which it now always does.
      return { value: old !== "0" && isOff(old) ? "off" : "on" };
    case "group":
      return { value: old === "always" ? "set always" : old || "set" };
    case "above_lock":
      return { value: old === "2" || isOn(old) ? "2" : "1" };
    case "ignore_alpha":
    case "order":
      if (old === "") return { value: "0" };
      break;
    case "xray":
      if (old === "unset") return { value: "off", caveat: `"xray unset" now turns xray off` };
  }
  switch (effect.type) {
    case "bool":
      return { value: isOff(old) ? "off" : "on" };
    case "int":
    case "float":
      return { value: leadingNumber(old, effect.type) };
    case "vector":
      return convertSize(old);
    case "opacity":
      return { value: parts.map((part) => leadingNumber(part, "float")).join(" ") };
    case "fullscreen-state":
      return { value: [0, 1].map((i) => /^\d+/.exec(parts[i] ?? "")?.[0] ?? "0").join(" ") };
    case "colors":
      return { value: parts.join(" ") };
    case "text":
      return { value: old };
  }
}

/** Turns an effect such as `noborder` or `size 50% 50%` into today's, and adds to `problems`. */
export function convertOldEffect(
  kind: RuleKind,
  text: string,
  problems: RuleProblem[],
): RuleField | undefined {
  const refuse = (problem: RuleProblem) => void problems.push(problem);
  const [, name = "", old = ""] = /^(?:prop\s+)?(\S*)\s*(.*)$/s.exec(text) ?? [];
  const about = text;

  const replacement = REPLACED[kind].get(name);
  if (replacement && !isOff(old)) return replacement;
  if (replacement) {
    const hint = `Set ${replacement.name} to the value that you want.`;
    return refuse(error("rule-no-equal", `"${text}" has no equal today`, { about, hint }));
  }
  if (REMOVED.has(name)) {
    return refuse(error("rule-no-equal", `Hyprland no longer has ${name}`, { about }));
  }
  if (name.startsWith("plugin:")) {
    const hint = "See the plugin's documentation for its name today, which has no plugin: prefix.";
    return refuse(error("rule-no-equal", `${name} belongs to a plugin`, { about, hint }));
  }

  const effect = effectInfoByAnyName(kind, name);
  if (!effect || effect.since === "0.57") return refuse(unknownEffect(kind, name, about));
  const converted = convertValue(effect, old);
  const expected = !converted
    ? "two lengths in pixels or percent"
    : converted.value === ""
      ? "a value"
      : expectedValue(effect, converted.value);
  if (!converted || expected) return refuse(badValue(effect.name, old, expected ?? "", about));
  if (converted.caveat) problems.push(warning("rule-differs", converted.caveat, { about }));
  return { name: effect.name, value: converted.value };
}
