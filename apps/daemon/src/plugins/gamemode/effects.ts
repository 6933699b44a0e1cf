import type { OptionValue, Setting } from "../../api.ts";

export const PLAIN_LOOK: Readonly<Record<string, number | boolean>> = {
  "animations:enabled": false,
  "decoration:shadow:enabled": false,
  "decoration:blur:enabled": false,
  "decoration:fullscreen_opacity": 1,
  "decoration:rounding": 0,
  "general:gaps_in": 0,
  "general:gaps_out": 0,
};

export function gameSettings(borderSize: number): Setting[] {
  return Object.entries({ ...PLAIN_LOOK, "general:border_size": borderSize }).map(
    ([name, value]) => ({ type: "option", name, value }),
  );
}

/** Whether values read in the order of `PLAIN_LOOK` are its own. Gaps are read back as four. */
export function isPlainLook(values: readonly OptionValue[]): boolean {
  return Object.values(PLAIN_LOOK).every((wanted, index) => {
    const value = values[index];
    const parts = typeof value === "object" ? Object.values(value) : [value];
    return parts.every((part) => Number(part) === Number(wanted));
  });
}
