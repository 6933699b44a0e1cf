import { createHash } from "node:crypto";
import { lstat, readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { replaceFile } from "@hyprgraft/user-files";

/** The folders are shared with the user, so the name is what marks a file as ours. 1 is the format. */
const PREFIX = "hyprgraft-1-";
const OUR_NAME = /^hyprgraft-1-([\da-f]{16})(?:_[\da-f]{16})?\.(?:jpg|png|webp)$/;
const DAY_MS = 86_400_000;

export const digest = (content: string | Uint8Array) =>
  createHash("sha256").update(content).digest("hex").slice(0, 16);

interface CachedFile {
  path: string;
  /** The digest that its name starts with. */
  key: string;
  size: number;
  mtimeMs: number;
}

/** 0 is no limit. */
export interface Limits {
  cache_days: number;
  cache_max_mb: number;
  cache_max_images: number;
}

/** The files beyond the limits, oldest going first. Those in use count, but stay. */
export function overLimits(
  files: readonly CachedFile[],
  limits: Limits,
  inUse: readonly string[],
  now: number,
) {
  const isUsed = ({ path }: CachedFile) => inUse.includes(path);
  const exceeds = (value: number, limit: number) => limit > 0 && value > limit;
  let bytes = 0;
  return files
    .toSorted((a, b) => Number(isUsed(b)) - Number(isUsed(a)) || b.mtimeMs - a.mtimeMs)
    .filter((file, index) => {
      bytes += file.size;
      const tooMuch =
        exceeds(index + 1, limits.cache_max_images) ||
        exceeds(bytes, limits.cache_max_mb * 2 ** 20);
      return !isUsed(file) && (tooMuch || exceeds(now - file.mtimeMs, limits.cache_days * DAY_MS));
    });
}

/** Our own files in a folder. Nothing else there is ever listed or deleted. */
export class Cache {
  constructor(readonly folder: string) {}

  pathOf(name: string) {
    return join(this.folder, PREFIX + name);
  }

  store(name: string, bytes: Uint8Array) {
    return replaceFile(this.pathOf(name), bytes, { followLinks: false }).path;
  }

  async files() {
    const found: CachedFile[] = [];
    for (const name of await readdir(this.folder).catch(() => [])) {
      const key = OUR_NAME.exec(name)?.[1];
      if (!key) continue;
      const path = join(this.folder, name);
      const stats = await lstat(path).catch(() => undefined);
      if (stats?.isFile()) found.push({ path, key, size: stats.size, mtimeMs: stats.mtimeMs });
    }
    return found;
  }

  /** Deletes those of our files that `choose` returns, and says how many they were. */
  async remove(choose: (files: CachedFile[]) => CachedFile[]) {
    const chosen = choose(await this.files());
    for (const { path } of chosen) await rm(path, { force: true });
    return chosen.length;
  }
}
