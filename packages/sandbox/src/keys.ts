import { SandboxError } from "./errors.ts";

const MODIFIERS = new Map([
  ["super", "logo"],
  ["ctrl", "ctrl"],
  ["control", "ctrl"],
  ["alt", "alt"],
  ["shift", "shift"],
]);

/** wtype's arguments for one chord, such as `SUPER + Return`. */
export function wtypeArguments(chord: string) {
  const names = chord.split("+").map((name) => name.trim());
  const key = names.pop();
  const modifiers = names.flatMap((name) => MODIFIERS.get(name.toLowerCase()) ?? []);
  if (!key || modifiers.length < names.length) {
    const form = 'any of SUPER, CTRL, ALT and SHIFT, then a key: "SUPER + Return"';
    throw new SandboxError("invalid-option", `"${chord}" is not a chord. Write ${form}.`);
  }
  const each = (flag: string) => modifiers.flatMap((modifier) => [flag, modifier]);
  return [...each("-M"), "-k", key.length === 1 ? key.toLowerCase() : key, ...each("-m")];
}
