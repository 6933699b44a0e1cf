import { readFileSync } from "node:fs";
import type { Plugin } from "rolldown";

const COPY = ".whole.";
const BARREL = /\/(daemon\/src\/api\.ts|zod\/(index|v4\/classic\/external|v4\/core\/index)\.js)$/;

/**
 * A plugin file gets all of `z`, 50 locales included, and a bundler loads whatever a barrel offers
 * to anyone along with that barrel. So plugin files get copies of the barrels, over the same
 * modules, and a daemon that has only built-in plugins loads what those use.
 */
export const lazyZod: Plugin = {
  name: "lazy-zod",
  async resolveId(specifier, importer = "") {
    if (!importer.endsWith("/plugin-modules.ts") && !importer.includes(COPY)) return undefined;
    const resolved = await this.resolve(specifier, importer);
    return resolved && BARREL.test(resolved.id)
      ? resolved.id.replace(/\.(?=\w+$)/, COPY)
      : resolved;
  },
  load: (id) => (id.includes(COPY) ? readFileSync(id.replace(COPY, "."), "utf8") : undefined),
};
