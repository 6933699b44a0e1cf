import { dirname, isAbsolute, relative } from "node:path";

/** `require` finds these before it looks for a file. */
const STANDARD = /^(?:_G|coroutine|debug|io|math|os|package|string|table|utf8|hyprland)$/;

function within(folder: string, path: string): string | undefined {
  const inner = relative(folder, path);
  return inner.startsWith("../") || isAbsolute(inner) ? undefined : inner;
}

/** What to `require` for a sourced file: `conf/binds.conf` becomes `conf.binds`. */
export function moduleNameFor(path: string, mainPath: string, home: string): string {
  const fromHome = within(home, path)?.replace(/^\.(?:config|cache|local\/(?:share|state))\//, "");
  const inner =
    within(dirname(mainPath), path) ??
    fromHome?.replace(/^hypr\//, "") ??
    path.split("/").slice(-2).join("/");
  const name = inner
    .replace(/\.(?:conf|hl|hypr)$/, "")
    .split("/")
    .filter(Boolean)
    .map((part) => part.replace(/^\.+/, "").replace(/[^\p{L}\p{N}_-]+/gu, "_") || "_")
    .join(".");
  return STANDARD.test(name) || name === "" ? `${name}_conf` : name;
}

export const fileOfModule = (name: string) => `${name.replaceAll(".", "/")}.lua`;
