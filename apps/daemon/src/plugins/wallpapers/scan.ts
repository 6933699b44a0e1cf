import { readdir, realpath, stat } from "node:fs/promises";
import { extname, join } from "node:path";

interface ScanOptions {
  extensions: readonly string[];
  recurse: boolean;
  /** Names of subfolders to stay out of. */
  skip: readonly string[];
}

/** The images at these paths, and the paths that could not be read. */
export async function scanImages(
  paths: readonly string[],
  { extensions, recurse, skip }: ScanOptions,
) {
  const wanted = new Set(
    extensions.map((extension) => extension.toLowerCase().replace(/^\.?/, ".")),
  );
  const images = new Set<string>();
  const unreadable: string[] = [];
  // Symbolic links can lead in a circle.
  const visited = new Set<string>();

  async function visit(folder: string) {
    const real = await realpath(folder);
    if (visited.has(real)) return;
    visited.add(real);
    for (const entry of await readdir(folder, { withFileTypes: true })) {
      const path = join(folder, entry.name);
      const target = entry.isSymbolicLink() ? await stat(path).catch(() => undefined) : entry;
      if (target?.isFile() && wanted.has(extname(path).toLowerCase())) images.add(path);
      if (target?.isDirectory() && recurse && !skip.includes(entry.name)) {
        await visit(path).catch(() => unreadable.push(path));
      }
    }
  }

  for (const path of paths) {
    try {
      if ((await stat(path)).isFile()) images.add(path);
      else await visit(path);
    } catch {
      unreadable.push(path);
    }
  }
  return { images: [...images], unreadable };
}
