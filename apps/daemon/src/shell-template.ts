import { planQuoting } from "./shell/plan-quoting.ts";
import type { Slot, Token } from "./shell/slot.ts";

const PLACEHOLDER = /(\[[^[\]]+\])/;

/**
 * Fills the `[name]` placeholders of a line for `/bin/sh`, in one pass. Unknown names stay.
 *
 * `values` come from outside (a file name, a window title). Each stays text, and stays within one
 * argument, whether its placeholder is bare, in single or double quotes, in `$(...)`, backticks or
 * a here-document, or in the script of a nested `sh -c`, `eval` or `hyprctl dispatch exec`.
 * `variables` are the user's own, and go in as written; a value of the same name wins.
 *
 * Throws when no quoting can protect a value, such as `;` inside `$((...))`. What another program
 * does with its arguments (`ssh`, `python -c`) is beyond its sight.
 */
export function fillShellTemplate(
  template: string,
  values: Readonly<Record<string, string>>,
  variables: Readonly<Record<string, string>> = {},
): string {
  const tokens = template.split(PLACEHOLDER).flatMap((part, index): Token[] => {
    const name = part.slice(1, -1);
    if (index % 2 === 0) return [...part];
    if (Object.hasOwn(values, name)) return [{ name, quoters: [] }];
    return [...(Object.hasOwn(variables, name) ? String(variables[name]) : part)];
  });
  planQuoting(tokens);
  return tokens
    .map((token) => (typeof token === "string" ? token : fill(token, String(values[token.name]))))
    .join("");
}

function fill({ name, quoters }: Slot, value: string) {
  try {
    if (value.includes("\0")) throw new Error("it holds a NUL character");
    return quoters.reduceRight((text, quote) => quote(text), value);
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    throw new Error(`Cannot put ${JSON.stringify(value)} in place of [${name}]: ${reason}.`);
  }
}
