/**
 * Go's values, as far as templates can tell them apart: an int is a bigint and a float a number;
 * `null` is a nil pointer and `undefined` is what a missing map key gives.
 */
export type Value =
  undefined | null | boolean | string | bigint | number | readonly Value[] | GoMap | GoStruct;

export class GoMap {
  readonly entries: ReadonlyMap<string, Value>;

  /** @param zero What `index` gives for a missing key. */
  constructor(
    entries: Iterable<readonly [string, Value]>,
    readonly zero: Value = undefined,
  ) {
    this.entries = new Map(entries);
  }

  /** Go prints and ranges over a map in the order of its keys. */
  sorted(): [string, Value][] {
    return [...this.entries].sort(([a], [b]) => compareStrings(a, b));
  }
}

export class GoStruct {
  readonly fields: ReadonlyMap<string, Value>;

  constructor(
    readonly type: string,
    fields: Record<string, Value>,
  ) {
    this.fields = new Map(Object.entries(fields));
  }
}

export const isList = (value: Value): value is readonly Value[] => Array.isArray(value);
export const isNil = (value: Value) => value === undefined || value === null;

/** Go orders strings by their UTF-8 bytes. */
export function compareStrings(a: string, b: string): number {
  return Buffer.compare(Buffer.from(a), Buffer.from(b));
}

export function isTrue(value: Value): boolean {
  if (isList(value)) return value.length > 0;
  if (value instanceof GoMap) return value.entries.size > 0;
  return Boolean(value);
}

export function typeName(value: Value): string {
  if (isNil(value)) return "<nil>";
  if (isList(value)) return `[]${value.length > 0 ? typeName(value[0]) : "interface {}"}`;
  if (value instanceof GoMap) return "map[string]interface {}";
  if (value instanceof GoStruct) return value.type;
  if (typeof value === "boolean") return "bool";
  if (typeof value === "bigint") return "int";
  return typeof value === "number" ? "float64" : "string";
}
