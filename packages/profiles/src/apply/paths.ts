import { lstatSync, realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";

export const luaPathOf = (destination: string) =>
  `${destination.replace(/(?<=[^/])\.\w+$/, "")}.lua`;

export function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

/** A path that cannot be looked at is none; whoever goes on to use it says what is wrong with it. */
export function isLink(path: string): boolean {
  try {
    return lstatSync(path).isSymbolicLink();
  } catch {
    return false;
  }
}

/** Whether two paths name one entry of one folder. A last link is not followed. */
export function sameEntry(a: string, b: string): boolean {
  const entry = (path: string) => join(realPath(dirname(path)), basename(path));
  return entry(a) === entry(b);
}
