import { ruleToLua } from "../index.ts";

export function luaText(value) {
  if (Array.isArray(value)) return `{ ${value.map(luaText).join(", ")} }`;
  if (typeof value !== "object") return JSON.stringify(value);
  const fields = Object.entries(value).map(([key, field]) => `["${key}"] = ${luaText(field)}`);
  return `{ ${fields.join(", ")} }`;
}

export function luaCalls(rule, target) {
  const { call, tables } = ruleToLua(rule, target);
  return tables.map((table) => `hl.${call}(${luaText(table)})`);
}
