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

/** A copy with the value at `path` replaced, or removed if `value` is undefined. */
export function withValueAt(root: unknown, [key, ...rest]: KeyPath, value: unknown): unknown {
  if (key === undefined) return value;
  const inner = withValueAt(valueAt(root, [key]), rest, value);
  if (Array.isArray(root) && Number.isInteger(Number(key))) {
    return inner === undefined
      ? root.toSpliced(Number(key), 1)
      : root.toSpliced(Number(key), 1, inner);
  }
  const entries = Object.entries({ ...(isTable(root) ? root : {}), [key]: inner });
  return Object.fromEntries(entries.filter(([, item]) => item !== undefined));
}
