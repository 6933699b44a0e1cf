import type { Rule } from "./model.ts";

/** hyprlang applies all named rules before all anonymous ones. Lua keeps the order of its calls. */
export function inHyprlangOrder<T>(
  items: readonly T[],
  ruleOf: (item: T) => Rule | undefined,
): T[] {
  const isNamed = (item: T) => ruleOf(item)?.name !== undefined;
  return [...items.filter(isNamed), ...items.filter((item) => !isNamed(item))];
}
