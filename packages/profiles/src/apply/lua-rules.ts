import type { MonitorRule } from "./screens.ts";

const STRING_OR_COMMENT =
  /"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|--\[(=*)\[.*?(?:\]\1\]|$)|--[^\n]*/gs;
const CALL = /\bhl\.monitor\s*(?:\(\s*)?\{((?:[^{}]|\{[^{}]*\})*)\}/g;
const FIELD = /\b(\w+)\s*=\s*(?:"([^"\\]*)"|'([^'\\]*)'|(true|false|[\d.]+))\s*(?=[,;]|$)/g;

/**
 * The monitor rules of a Lua profile, as far as they can be told without running it: none if it
 * branches or loops, or computes an output's name.
 */
export function luaMonitorRules(lua: string): MonitorRule[] {
  const code = lua.replace(STRING_OR_COMMENT, (found) => (found.startsWith("--") ? "" : found));
  if (/\b(if|for|while|repeat|function|goto)\b/.test(code.replace(STRING_OR_COMMENT, "")))
    return [];
  const rules = new Map<string, Map<string, string | undefined>>();
  for (const [, body = ""] of code.matchAll(CALL)) {
    const fields = new Map(
      [...body.matchAll(FIELD)].map(([, key = "", a, b, c]) => [key, a ?? b ?? c]),
    );
    const output = fields.get("output");
    if (output === undefined) return [];
    // A call adds to the earlier rule for that output, and makes it the last one.
    const merged = new Map([...(rules.get(output) ?? []), ...fields]);
    rules.delete(output);
    rules.set(output, merged);
  }
  return [...rules].map(([output, fields]) => ({
    output,
    disabled: fields.get("disabled") === "true",
    mode: fields.get("mode"),
    position: fields.get("position"),
    scale: fields.get("scale"),
    transform: fields.has("transform") ? Number(fields.get("transform")) : undefined,
    mirror: fields.get("mirror"),
  }));
}
