import type { EffectInfo } from "./table.ts";

/** Hyprland's reading of a switch: anything that it does not know is off. */
export const isOn = (value: string) => value === "1" || /^(?:true|yes|on)/i.test(value);
export const isOff = (value: string) => /^(?:0|false|no|off|unset)$/i.test(value);

export const words = (value: string) => value.split(/\s+/).filter((word) => word !== "");

export function readInteger(text: string): number | undefined {
  if (!/^(?:-?\d{1,18}|0x[\da-fA-F]{1,15})$/.test(text)) return undefined;
  return Number(text);
}

export function readDecimal(text: string): number | undefined {
  if (!/^-?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/.test(text)) return undefined;
  return Number.isFinite(Math.fround(Number(text))) ? Number(text) : undefined;
}

/** The number that an `int` or `float` effect ends up with. */
export function readNumber(effect: EffectInfo, text: string): number | undefined {
  const number = effect.type === "int" ? readInteger(text) : readDecimal(text);
  if (number === undefined || !effect.range) return number;
  return Math.min(Math.max(number, effect.range[0]), effect.range[1]);
}

/** Two expressions: the first ends at the first space, and the second is all the rest. */
export function readVector(value: string): [string, string] | undefined {
  const text = value.trim();
  const space = text.search(/\s/);
  return space < 0 ? undefined : [text.slice(0, space), text.slice(space).trim()];
}

interface Alpha {
  readonly value: number;
  /** Used as it is, and not multiplied by the `decoration:*_opacity` option. */
  readonly override: boolean;
}

export function readOpacity(
  value: string,
): Readonly<Record<"active" | "inactive" | "fullscreen", Alpha>> | undefined {
  const alphas: Alpha[] = [];
  for (const word of value === "" ? [] : value.split(" ")) {
    if (word === "opacity") continue;
    if (word === "override") {
      const last = alphas.pop();
      if (last) alphas.push({ ...last, override: true });
      continue;
    }
    const alpha = readDecimal(word);
    if (alpha === undefined || alphas.length === 3) return undefined;
    alphas.push({ value: alpha, override: false });
  }
  const unchanged = { value: 1, override: false };
  const [active = unchanged, inactive = active] = alphas;
  return { active, inactive, fullscreen: alphas[2] ?? (alphas.length === 1 ? active : unchanged) };
}

const COLOR =
  /^(?:#(?:[\da-f]{3}|[\da-f]{6}|[\da-f]{8})|0x[\da-f]{1,16}|rgb\((?:[\da-f]{6}|0x[\da-f]{4}|\d{1,3},\d{1,3},\d{1,3})\)|rgba\((?:[\da-f]{8}|0x[\da-f]{6}|\d{1,3},\d{1,3},\d{1,3},[\d.]+)\)|\d{1,9})$/i;

/** The gradient of a focused window, and that of an unfocused one if the value has it. */
export function readBorderColors(value: string): { active: string; inactive?: string } | undefined {
  const tokens = words(value);
  const isAngle = (token: string) => /^-?\d{1,9}deg$/.test(token);
  if (!tokens.every((token) => isAngle(token) || COLOR.test(token))) return undefined;
  const firstAngle = tokens.findIndex(isAngle);
  const split = firstAngle >= 0 ? firstAngle + 1 : tokens.length === 2 ? 1 : tokens.length;
  const [active, inactive] = [tokens.slice(0, split), tokens.slice(split)];
  const count = (gradient: string[]) => gradient.filter((token) => !isAngle(token)).length;
  if (count(active) === 0 || count(active) > 10 || count(inactive) > 10) return undefined;
  if (count(inactive) === 0) return { active: active.join(" ") };
  return { active: active.join(" "), inactive: inactive.join(" ") };
}

/** What the effect takes, if Hyprland refuses this value for it. */
export function expectedValue(effect: EffectInfo, value: string): string | undefined {
  switch (effect.type) {
    case "bool":
      return undefined;
    case "int": {
      const number = readInteger(value);
      if (number === undefined) return "a whole number";
      return effect.name === "rounding" && number < 0 ? "a number that is not negative" : undefined;
    }
    case "float":
      return readDecimal(value) === undefined ? "a number" : undefined;
    case "vector":
      return value.trim() === "" || readVector(value) ? undefined : "two values, such as 800 600";
    case "opacity":
      return readOpacity(value)
        ? undefined
        : 'one to three numbers with single spaces between them, each with "override" or without';
    case "colors":
      return readBorderColors(value)
        ? undefined
        : "colours such as rgb(ff0000), at most ten to a gradient, and angles such as 45deg";
    case "fullscreen-state": {
      const [internal = "", client = ""] = value.split(/\s/);
      const valid = readInteger(internal) !== undefined && readInteger(client || "0") !== undefined;
      return valid ? undefined : "one or two numbers from 0 to 3";
    }
    case "text":
      return effect.name === "idle_inhibit" && !effect.words?.includes(value)
        ? `one of ${effect.words?.join(", ")}`
        : undefined;
  }
}
