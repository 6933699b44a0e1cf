import type { Place } from "@hyprgraft/user-files";
import {
  type ConfigDocument,
  isTable,
  type KeyPath,
  type Table,
  valueAt,
} from "@hyprgraft/user-files/toml";

function mergeValues(earlier: unknown, later: unknown): unknown {
  if (Array.isArray(earlier) && Array.isArray(later)) return [...earlier, ...later];
  return isTable(earlier) && isTable(later) ? mergeTables(earlier, later) : later;
}

/** Tables merge, lists join, and otherwise the later value wins. */
export function mergeTables(earlier: Table, later: Table): Table {
  const merged = new Map(Object.entries(earlier));
  for (const [key, value] of Object.entries(later))
    merged.set(key, mergeValues(merged.get(key), value));
  return Object.fromEntries(merged);
}

/** Finds which of several merged files gave a value. */
export function locateInMerged(documents: readonly ConfigDocument[], path: KeyPath): Place {
  const listDepth = path.findIndex((key) => typeof key === "number");
  let index = Number(path[listDepth]);
  for (const document of listDepth === -1 ? [] : documents) {
    const list = valueAt(document.value, path.slice(0, listDepth));
    if (!Array.isArray(list)) continue;
    if (index < list.length) return document.locate(path.with(listDepth, index));
    index -= list.length;
  }
  for (let depth = path.length; depth > 0; depth--) {
    const written = path.slice(0, depth);
    const document = documents.findLast(({ value }) => valueAt(value, written) !== undefined);
    if (document) return document.locate(written);
  }
  return { file: documents[0]?.file };
}
