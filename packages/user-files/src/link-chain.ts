import { readlinkSync, realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";

const MAX_LINKS = 40;

/** The path, then each place that its symbolic links lead to. The last need not exist. */
export function linkChain(path: string): string[] {
  let current = resolve(path);
  const chain = [current];
  while (chain.length <= MAX_LINKS) {
    try {
      current = resolve(realpathSync(dirname(current)), readlinkSync(current));
    } catch {
      break; // Not a link.
    }
    chain.push(current);
  }
  return chain;
}
