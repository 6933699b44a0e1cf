export type Table = Record<string, unknown>;
export type KeyPath = readonly PropertyKey[];

export function isTable(value: unknown): value is Table {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || prototype === Object.prototype;
}

export function valueAt(root: unknown, path: KeyPath): unknown {
  let value = root;
  for (const key of path) {
    if (typeof value !== "object" || value === null || !Object.hasOwn(value, key)) return undefined;
    value = Reflect.get(value, key);
  }
  return value;
}

/** As TOML spells it: `monitors.placement."Dell U27".scale`, `sources[0].command`. */
export function formatKeyPath(path: KeyPath): string {
  const parts = path.map((key) => {
    if (typeof key !== "string") return `[${String(key)}]`;
    return `.${/^[\w-]+$/.test(key) ? key : JSON.stringify(key)}`;
  });
  return parts.join("").replace(/^\./, "");
}
