import { IpcError } from "./errors.ts";
import type { Gaps, OptionValue, Pair } from "./settings/types.ts";

const isPair = (value: OptionValue): value is Pair => Array.isArray(value);

const sides = ({ top, right, bottom, left }: Gaps) => `${top} ${right} ${bottom} ${left}`;

/** A value as hyprlang spells it. */
export function hyprlangValue(value: OptionValue): string {
  if (typeof value === "boolean") return value ? "1" : "0";
  if (typeof value !== "object") return String(value);
  // A space inside an expression would read as the start of the second one.
  if (isPair(value)) return value.map((part) => String(part).replaceAll(" ", "")).join(" ");
  if ("colors" in value) return `${value.colors.join(" ")} ${Math.round(value.angle ?? 0)}deg`;
  return sides(value);
}

/** One of several fields. hyprlang has no quoting, so text with a separator in it is refused. */
export function field(value: string | number, separators: RegExp): string {
  const text = String(value);
  const separator = separators.exec(text)?.[0];
  if (separator === undefined) return text;
  throw new IpcError(
    "invalid-argument",
    `${JSON.stringify(text)} cannot be written in hyprlang, which would split it at ${JSON.stringify(separator)}`,
  );
}

/** Keeps the right side of a config line from being read as a comment or as arithmetic. */
export function escapeConfigValue(text: string): string {
  return (
    field(text, /[\n\r]/)
      .replace(/\\(?=[\\{}])|\{(?=\{)|(?<=\{)\{/g, "\\$&")
      // After an escaped hash hyprlang skips a character, so a pair takes one escape.
      .replace(/##?/g, "$&#")
  );
}
