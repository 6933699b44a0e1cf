import { IpcError } from "../errors.ts";
import type { OptionValue } from "./types.ts";

/** Gaps, gradients and font weights all come as text. */
function complexValue(text: string): OptionValue {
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

/** The value in a reply to `j/getoption`, in a form that sets it again. */
export function optionValueOf(reply: Readonly<Record<string, unknown>>): OptionValue {
  const simple = reply.int ?? reply.float ?? reply.bool ?? reply.str ?? reply.vec2;
  if (simple !== undefined) return simple as OptionValue;
  const complex = reply.custom ?? reply.css ?? reply.gradient ?? reply.font_weight;
  if (typeof complex === "string") return complexValue(complex);
  throw new IpcError("bad-reply", `The option ${reply.option} is of a type that is not known`, {
    reply: JSON.stringify(reply),
  });
}
