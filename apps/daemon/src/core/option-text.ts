import { checkValue, isTable } from "@hyprgraft/user-files/toml";
import { z } from "zod";

/** As pyprland prints a value, since scripts compare with `True` and `False`. */
export function pythonText(value: unknown): string {
  if (typeof value === "boolean") return value ? "True" : "False";
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

function asJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Reads what follows `pypr set KEY` as a type that the schema allows, or else as the current value's. */
export function parseTyped(
  text: string,
  schemaTypes: readonly string[],
  current: unknown,
): unknown {
  const types =
    schemaTypes.length > 0 ? schemaTypes : [Array.isArray(current) ? "array" : typeof current];
  const json = asJson(text);
  if (types.includes("array") && Array.isArray(json)) return json;
  if (types.includes("object") && isTable(json)) return json;
  for (const [type, schema] of Object.entries({
    number: z.number(),
    integer: z.int(),
    boolean: z.boolean(),
  })) {
    const checked = types.includes(type) ? checkValue(schema, text) : undefined;
    if (checked?.ok) return checked.value;
  }
  const isList = types.includes("array") && (!types.includes("string") || Array.isArray(current));
  return isList ? text.split(",").map((item) => item.trim()) : text;
}
