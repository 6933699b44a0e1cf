import { type AssignmentStatement, type Evaluation, splitFields } from "@hyprgraft/hyprlang";
import { modifiersIn } from "../keywords/keys.ts";
import { keywordLines } from "./old-config.ts";

/** In the order of their bits in Hyprland's `modmask`. */
const MODIFIERS = ["SHIFT", "CAPS", "CTRL", "ALT", "MOD2", "MOD3", "SUPER", "MOD5"];

export interface BindLine {
  statement: AssignmentStatement;
  flags: string;
  modmask: number;
  key: string;
  devices: string;
}

/** One spelling for a key, or for several held together. */
export function keyName(keys: readonly string[]): string {
  const named = keys.map((key) =>
    /^\d\d+$/.test(key) ? `code:${Number(key)}` : key.toLowerCase(),
  );
  return named.sort().join(" + ");
}

export function chordName({ modmask, key }: Pick<BindLine, "modmask" | "key">): string {
  return [...MODIFIERS.filter((_, bit) => modmask & (1 << bit)).reverse(), key].join(" + ");
}

/** The key of a Lua chord such as `SUPER + Q`. */
export function keyOfChord(chord: string): string {
  const names = chord.split("+").map((name) => name.trim());
  return keyName(
    names.filter(
      (name) => !/^(?:SHIFT|CAPS|CTRL|CONTROL|ALT|MOD\d|SUPER|WIN|LOGO|META|)$/.test(name),
    ),
  );
}

export function bindLines(old: Evaluation): BindLine[] {
  return keywordLines(old, /^(?:bind[a-z]*|unbind)$/).map((statement) => {
    const flags = statement.key.startsWith("bind") ? statement.key.slice("bind".length) : "";
    const [modifiers = "", key = "", third = ""] = splitFields(statement.value);
    return {
      statement,
      flags,
      modmask: modifiersIn(modifiers).reduce(
        (mask, name) => mask | (1 << MODIFIERS.indexOf(name)),
        0,
      ),
      key: keyName(flags.includes("s") ? splitFields(key, { separator: "&" }) : [key]),
      devices: flags.includes("k") ? third : "",
    };
  });
}
