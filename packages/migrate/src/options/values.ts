import {
  type Parsed,
  parseFloat32,
  parseGradient,
  parseInteger,
  parseVec2,
  splitFields,
} from "@hyprgraft/hyprlang";
import type { LuaValue } from "@hyprgraft/ipc";
import { giveUp, inert, invalid, notInLua, quoted } from "../problem.ts";
import type { Session } from "../session.ts";
import type { OptionSpec } from "./spec.ts";

const FONT_WEIGHTS =
  "thin ultralight light semilight book normal medium semibold bold ultrabold heavy ultraheavy";

/** An option or a field, as far as its value's translation goes. */
interface Slot extends OptionSpec {
  name: string;
  /** Whether Lua refuses a value beyond `min`, `max` or `choices`. */
  enforced: boolean;
}

export function badValue(name: string, text: string, why: string): never {
  const variable = /\$[A-Za-z_][\w.-]*/.exec(text)?.[0];
  const hint = variable && `${variable} is not defined above this line.`;
  return giveUp(invalid("bad-value", `${name}: ${why}`, { about: text, hint }));
}

/** A leading whole number, which is all that Hyprland reads of many fields. */
export function leadingInteger(text: string): number | undefined {
  const number = Number.parseInt(text, 10);
  return Math.abs(number) < 2 ** 31 ? number + 0 : undefined;
}

/** One to four sizes, in the order of CSS. */
export function gapsValue(name: string, text: string, separator = ","): LuaValue {
  const sizes = splitFields(text, { separator, dropEmpty: separator === " " }).slice(0, 4);
  const [top, right = top, bottom = top, left = right] = sizes.map(
    (size) => leadingInteger(size) ?? badValue(name, text, `${quoted(size)} is not a size`),
  );
  if (top === undefined) badValue(name, text, "one to four sizes are needed");
  return [right, bottom, left].every((size) => size === top) ? top : { top, right, bottom, left };
}

/**
 * Hyprland holds a Lua number against 32-bit bounds, so it refuses 0.1 where the least is 0.1.
 * This gives a decimal that passes, and that becomes the same 32-bit value.
 */
export function insideFloatBounds(number: number, min: number, max: number): number {
  const fits = (each: number) => each >= Math.fround(min) && each <= Math.fround(max);
  if (fits(number) || Number.isInteger(number)) return number;
  const stored = Math.fround(number);
  const decimals = [8, 9, 10, 11, 12].map((digits) => Number(stored.toPrecision(digits)));
  return decimals.find((each) => fits(each) && Math.fround(each) === stored) ?? stored;
}

/** The nearest number that Lua takes. */
export function withinRange(slot: Slot, number: number, session: Session): number {
  const { name, min = -Infinity, max = Infinity } = slot;
  const nearest = Math.min(Math.max(number, min), max);
  if (!slot.enforced || session.options.standIns) return number;
  if (nearest === number) return insideFloatBounds(number, min, max);
  const limit = number > max ? `at most ${max}` : `at least ${min}`;
  const message = `${name} must be ${limit} in Hyprland ${session.target}'s Lua, not ${number}`;
  session.report(notInLua("out-of-range", message, { repair: `Set to ${nearest}.` }));
  return insideFloatBounds(nearest, min, max);
}

function colorValue(text: string, argb: number): string {
  if (/^(?:rgb\([\da-fA-F]{6}\)|rgba\([\da-fA-F]{8}\)|0x[\da-fA-F]{1,8})$/.test(text)) return text;
  // Lua rounds a decimal alpha down where hyprlang rounded it to the nearest.
  const inLua = parseGradient(text.replaceAll(" ", ""));
  if (text.startsWith("rgb") && inLua.ok && inLua.value.colors[0] === argb) return text;
  const hex = (argb >>> 0).toString(16).padStart(8, "0");
  return `rgba(${hex.slice(2)}${hex.slice(0, 2)})`;
}

export function gradientValue(name: string, text: string, session: Session): LuaValue {
  const tight = text.replace(/\([^()]*\)/g, (channels) => channels.replaceAll(" ", ""));
  const gradient = parseGradient(tight);
  if (!gradient.ok) badValue(name, text, gradient.error);
  if (tight !== text) {
    const message = `${name}: a colour in a gradient cannot hold spaces`;
    session.report(invalid("bad-value", message, { about: text, repair: "Removed them." }));
  }
  const { colors, angle } = gradient.value;
  const words = splitFields(tight, { separator: " ", dropEmpty: true }).slice(0, colors.length);
  if (words.length === 1 && angle === 0) return words[0];
  return { colors: words, angle: angle === 0 ? undefined : angle };
}

function stringValue({ name, choices, enforced }: Slot, text: string, session: Session): string {
  if (!enforced || !choices || choices.includes(text)) return text;
  const message = `${name} cannot be ${quoted(text)} in Hyprland ${session.target}`;
  const hint = text.startsWith("custom ")
    ? "hl.device still takes a custom profile: set it there for each device."
    : `It takes ${choices.filter(Boolean).join(", ")}; leave it out for the default.`;
  // "custom 200 0.0 0.5" was a working acceleration profile; any other stray word did nothing.
  const kind = choices.includes(text.split(" ")[0] ?? "") ? notInLua : inert;
  return giveUp(kind("bad-value", message, { about: text, hint }));
}

/** The Lua for an option's text, read the way hyprlang reads that type. */
export function typedValue(slot: Slot, text: string, session: Session): LuaValue {
  const { name } = slot;
  const read = <T>(parsed: Parsed<T>) =>
    parsed.ok ? parsed.value : badValue(name, text, parsed.error);
  const bounded = (number: number) => withinRange(slot, number, session);
  switch (slot.type) {
    case "bool": {
      const parsed = parseInteger(text);
      if (!parsed.ok) badValue(name, text, `${quoted(text)} is not true or false`);
      return parsed.value !== 0;
    }
    case "int": {
      const number = read(parseInteger(text));
      if (!Number.isSafeInteger(number)) badValue(name, text, `${text} is too large`);
      const value = bounded(number);
      return /^(?:true|false)$/.test(text) && value === number ? value === 1 : value;
    }
    case "float":
      return bounded(read(parseFloat32(text)));
    case "vec2": {
      const { x, y } = read(parseVec2(text));
      return [bounded(x), bounded(y)];
    }
    case "color":
      return colorValue(text, read(parseInteger(text)));
    case "gradient":
      return gradientValue(name, text, session);
    case "gaps":
      return gapsValue(name, text);
    case "font-weight": {
      if (FONT_WEIGHTS.split(" ").includes(text.toLowerCase())) return text.toLowerCase();
      const weight = leadingInteger(text) ?? badValue(name, text, `${quoted(text)} is no weight`);
      return weight < 100 || weight > 1000 ? 400 : weight;
    }
    case "string":
      return stringValue(slot, text, session);
  }
}
