import { type ZodType, z } from "zod";

type Schema = z.core.JSONSchema.JSONSchema;
type Nested = Schema | boolean | Nested[] | undefined;

export interface OptionDoc {
  /** `NAME` stands for a key that the user picks, and `[]` for an item of a list. */
  path: string;
  type: string;
  default?: unknown;
  required: boolean;
  description: string;
}

export const ANY_KEY = "NAME";

/** What the user may write, as a JSON Schema. */
export function inputSchema(schema: ZodType): Schema {
  const { $schema: _, ...rest } = z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });
  return rest;
}

const single = (nested: Nested) =>
  typeof nested === "object" && !Array.isArray(nested) ? nested : undefined;

/** The shapes that a value may take, with unions flattened. */
function shapesOf(schema: Schema): Schema[] {
  const options = schema.anyOf ?? schema.oneOf ?? schema.allOf;
  return options ? options.flatMap(shapesOf) : [schema];
}

const TYPE_NAMES: Record<string, string> = { object: "table", array: "list", string: "text" };

function typeName(schema: Schema): string {
  const names = shapesOf(schema).flatMap((shape) => {
    const values = shape.enum ?? (shape.const === undefined ? undefined : [shape.const]);
    if (values) return values.map((value) => JSON.stringify(value));
    return [shape.type ?? "any"].flat().map((type) => TYPE_NAMES[type] ?? type);
  });
  return [...new Set(names)].join(" or ");
}

function childrenOf(schema: Schema): { key: string; schema: Schema; required: boolean }[] {
  return shapesOf(schema).flatMap((shape) => {
    const named = Object.entries(shape.properties ?? {});
    const entries: [string, Nested][] = [
      ...named,
      [ANY_KEY, shape.additionalProperties],
      ["[]", shape.items],
    ];
    return entries.flatMap(([key, nested]) => {
      const child = single(nested);
      return child
        ? [{ key, schema: child, required: shape.required?.includes(key) ?? false }]
        : [];
    });
  });
}

/** Every option of a plugin, with those inside its tables. */
export function listOptions(schema: ZodType | undefined): OptionDoc[] {
  const options = new Map<string, OptionDoc>();
  const described = new Set<string>();
  function visit(parent: Schema, prefix: string) {
    for (const { key, schema: child, required } of childrenOf(parent)) {
      const path = prefix === "" || key === "[]" ? prefix + key : `${prefix}.${key}`;
      const { description = "" } = child;
      // A table of overrides repeats the options around it; the first mention is enough.
      const repeated = described.has(key + description);
      const unnamed = description === "" && (key === ANY_KEY || key === "[]");
      if (!repeated && !unnamed && !options.has(path)) {
        options.set(path, {
          path,
          type: typeName(child),
          default: child.default,
          required,
          description,
        });
      }
      if (description !== "") described.add(key + description).add(key);
      later.push([child, path]);
    }
  }
  const later: [Schema, string][] = schema ? [[inputSchema(schema), ""]] : [];
  for (const [child, path] of later) visit(child, path);
  return [...options.values()];
}

/** What a plugin's schema says of one key. */
export function optionAt(schema: ZodType | undefined, path: readonly string[]) {
  let current = schema && inputSchema(schema);
  let known: string[] = [];
  for (const key of path) {
    const children = current ? childrenOf(current) : [];
    known = children.map((child) => child.key);
    const wanted = [key, /^\d+$/.test(key) ? "[]" : ANY_KEY, ANY_KEY].find((name) =>
      known.includes(name),
    );
    const isClosed = current?.properties !== undefined && wanted === undefined;
    if (isClosed) return { unknown: key, known };
    current = children.find((child) => child.key === wanted)?.schema;
  }
  const types = current ? shapesOf(current).flatMap((shape) => shape.type ?? []) : [];
  return { types, default: current?.default };
}
