import type { Entry, ShortcutsConfig, Submenu } from "./config.ts";

export const isSubmenu = (entry: Entry): entry is Submenu =>
  typeof entry === "object" && !Array.isArray(entry);

/** The entry at a dotted path. A label may hold dots itself. */
export function findEntry(entry: Entry, path: string): Entry | undefined {
  if (path === "") return entry;
  if (!isSubmenu(entry)) return undefined;
  return Object.entries(entry)
    .filter(([label]) => `${path}.`.startsWith(`${label}.`))
    .map(([label, inner]) => findEntry(inner, path.slice(label.length + 1)))
    .find((found) => found !== undefined);
}

export function entryPaths(menu: Submenu): string[] {
  return Object.entries(menu).flatMap(([label, entry]) => [
    label,
    ...(isSubmenu(entry) ? entryPaths(entry).map((path) => `${label}.${path}`) : []),
  ]);
}

/** The entries by the text that the menu shows for them. */
export function labelled(menu: Submenu, config: ShortcutsConfig) {
  return new Map(
    Object.entries(menu).map(([label, entry]) => {
      const kind = typeof entry === "string" ? "command" : "submenu";
      return [`${config[`${kind}_start`]} ${label} ${config[`${kind}_end`]}`.trim(), entry];
    }),
  );
}
