import type { OptionValue } from "./types.ts";

function gapsOrGradient(text: string): OptionValue {
  const words = text.trim().split(/\s+/);
  if (text.endsWith("deg")) {
    const angle = Number.parseInt(words.pop() ?? "", 10);
    return { colors: words.map((argb) => `0x${argb.padStart(8, "0")}`), angle };
  }
  const numbers = words.map(Number);
  if (text === "" || numbers.some(Number.isNaN)) return text;
  const [top = 0, right = 0, bottom = 0, left = 0] = numbers;
  return numbers.length === 4 ? { top, right, bottom, left } : top;
}

/**
 * The value in a reply to `getoption`, in a form that sets it again; `undefined` for an error.
 * It is the plain reply, because a Lua session does not escape strings in the JSON one.
 */
export function optionValueOf(reply: string): OptionValue | undefined {
  const [, kind, text] = /^([\w ]+): (.*)\nset: \w+\s*$/s.exec(reply) ?? [];
  if (text === undefined) return undefined;
  switch (kind) {
    case "str":
      return text;
    case "bool":
      return text === "true";
    case "vec2": {
      const [x = 0, y = 0] = text.slice(1, -1).split(",").map(Number);
      return [x, y];
    }
    default:
      return gapsOrGradient(text);
  }
}
