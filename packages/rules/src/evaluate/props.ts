import type { RuleField, RuleKind } from "../model.ts";
import { effectInfo } from "../table.ts";
import { isOn, readBorderColors, readNumber, readOpacity } from "../values.ts";

export type PropValue = string | number | boolean;

/** The props that an effect sets, by the names that `setprop` and `getprop` use. */
export function propsOf(kind: RuleKind, { name, value }: RuleField): [string, PropValue][] {
  const effect = effectInfo(kind, name);
  switch (effect?.type) {
    case "bool":
      return [[name, isOn(value)]];
    case "int":
    case "float":
      return [[name, readNumber(effect, value) ?? 0]];
    case "opacity":
      return Object.entries(readOpacity(value) ?? {}).flatMap(([state, alpha]) => {
        const prop = state === "active" ? "opacity" : `opacity_${state}`;
        return [
          [prop, alpha.value],
          [`${prop}_override`, alpha.override],
        ] satisfies [string, PropValue][];
      });
    case "colors":
      return Object.entries(readBorderColors(value) ?? {}).map(([state, colors]) => [
        `${state}_border_color`,
        colors,
      ]);
    default:
      return [[name, value]];
  }
}

const OPTION_BEHIND = new Map<string, [option: string, fallback: number]>([
  ["rounding", ["decoration:rounding", 0]],
  ["rounding_power", ["decoration:rounding_power", 2]],
  ["border_size", ["general:border_size", 1]],
  ["scroll_mouse", ["input:scroll_factor", 1]],
  ["scroll_touchpad", ["input:touchpad:scroll_factor", 1]],
]);

/** The options that `Desktop.options` is asked for. */
export const RULE_OPTIONS: readonly string[] = [
  ...Array.from(OPTION_BEHIND.values(), ([option]) => option),
  ...["active", "inactive", "fullscreen"].map((state) => `decoration:${state}_opacity`),
  "misc:new_float_force_onscreen",
];

/** What `setprop` leaves in a prop that held `current`. Nothing after `unset`. */
export function afterSetProp(
  { name, value }: RuleField,
  current: PropValue | undefined,
  options: Readonly<Record<string, number>>,
): PropValue | undefined {
  if (value === "unset") return undefined;
  const type = name.endsWith("_override") ? "bool" : effectInfo("window", name)?.type;
  if (type === "bool") return value === "toggle" ? current !== true : isOn(value);
  if (type !== "int" && type !== "float" && !name.startsWith("opacity")) return value;

  const number = Number.parseFloat(value.replace(/^relative\s+/, ""));
  if (Number.isNaN(number)) throw new RangeError(`${name} takes a number, not "${value}"`);
  const amount = type === "int" ? Math.trunc(number) : number;
  if (!value.startsWith("relative")) return amount;
  const [option = "", fallback = 1] = OPTION_BEHIND.get(name) ?? [];
  return Math.max(0, Number(current ?? options[option] ?? fallback) + amount);
}
