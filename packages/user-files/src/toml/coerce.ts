import type { core } from "zod";
import { isTable, type KeyPath } from "./table.ts";

const TRUE_WORDS = new Set(["true", "yes", "on", "1", "enabled"]);
const FALSE_WORDS = new Set(["false", "no", "off", "0", "disabled", ""]);

export interface UnknownKey {
  path: KeyPath;
  known: string[];
  /** Whether the schema refuses the key instead of dropping it. */
  strict: boolean;
}

function accepts(schema: core.$ZodType, value: unknown): boolean {
  const result = schema["~standard"].validate(value);
  return !(result instanceof Promise) && !result.issues;
}

function asBoolean(value: unknown): unknown {
  if (typeof value !== "string" && typeof value !== "number") return value;
  const word = String(value).trim().toLowerCase();
  return TRUE_WORDS.has(word) ? true : FALSE_WORDS.has(word) ? false : value;
}

function asNumber(schema: core.$ZodType, value: unknown): unknown {
  const number = typeof value === "string" && value.trim() !== "" ? Number(value) : value;
  if (typeof number !== "number" || !Number.isFinite(number)) return value;
  const wantsInteger = !Number.isInteger(number) && !accepts(schema, number);
  return wantsInteger && "isInt" in schema && schema.isInt ? Math.trunc(number) : number;
}

/**
 * Reads a value as people write it (`"true"`, `"3"`, `2.0` for an integer) wherever the schema says
 * what was meant, and collects the keys that the schema does not know. The input is not changed.
 */
export function coerce(
  schema: core.$ZodType,
  value: unknown,
  path: KeyPath,
  unknownKeys: UnknownKey[],
): unknown {
  const { def } = (schema as core.$ZodTypes)._zod;
  const within = (inner: core.$ZodType | null | undefined, item: unknown, key: PropertyKey) =>
    inner ? coerce(inner, item, [...path, key], unknownKeys) : item;
  const eachEntry = (schemaOf: (key: string) => core.$ZodType | undefined) => {
    if (!isTable(value)) return value;
    const entries = Object.entries(value);
    return Object.fromEntries(
      entries.map(([key, item]) => [key, within(schemaOf(key), item, key)]),
    );
  };

  switch (def.type) {
    case "boolean":
      return asBoolean(value);
    case "number":
      return asNumber(schema, value);
    case "array":
      return Array.isArray(value) ? value.map((item, i) => within(def.element, item, i)) : value;
    case "tuple":
      if (!Array.isArray(value)) return value;
      return value.map((item, index) => within(def.items[index] ?? def.rest, item, index));
    case "record":
      return eachEntry(() => def.valueType);
    case "object":
      return eachEntry((key) => {
        if (Object.hasOwn(def.shape, key)) return def.shape[key];
        const strict = def.catchall?._zod.def.type === "never";
        if (def.catchall && !strict) return def.catchall;
        unknownKeys.push({ path: [...path, key], known: Object.keys(def.shape), strict });
        return undefined;
      });
    case "union": {
      const asWritten = def.options.filter((option) => accepts(option, value));
      for (const option of [...asWritten, ...def.options]) {
        const found: UnknownKey[] = [];
        const coerced = coerce(option, value, path, found);
        if (!accepts(option, coerced)) continue;
        unknownKeys.push(...found);
        return coerced;
      }
      return value;
    }
    case "pipe": {
      // z.preprocess: what it feeds says what the user should have written.
      const next = def.in._zod.def.type === "transform" ? def.out : def.in;
      return coerce(next, value, path, unknownKeys);
    }
    case "lazy":
      return coerce(def.getter(), value, path, unknownKeys);
    default:
      return "innerType" in def ? coerce(def.innerType, value, path, unknownKeys) : value;
  }
}
