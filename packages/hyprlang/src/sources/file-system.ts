import { readdirSync, realpathSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { FileError, MAX_FILE_BYTES, readUserFile } from "@hyprgraft/user-files";

/** Where evaluation finds files. Every path is absolute. */
export interface FileSystem {
  /** Throws when it cannot, with the cause as the message. */
  read(path: string): string;
  /** What the path leads to, through any links. */
  kind(path: string): "file" | "directory" | "other" | undefined;
  /** The names in a folder; none if it cannot be read. */
  list(path: string): string[];
  /** The one name of a file that has several, or the path itself if there is no such file. */
  realPath(path: string): string;
}

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export const diskFiles: FileSystem = {
  read: (path) => readUserFile(path).text,
  kind(path) {
    const stats = attempt(() => statSync(path, { throwIfNoEntry: false }));
    if (!stats) return undefined;
    if (stats.isFile()) return "file";
    return stats.isDirectory() ? "directory" : "other";
  },
  list: (path) => attempt(() => readdirSync(path)) ?? [],
  realPath: (path) => attempt(() => realpathSync.native(path)) ?? path,
};

/** Files that exist only as text, by path. A relative path is taken from the working directory. */
export function memoryFiles(texts: Readonly<Record<string, string>>): FileSystem {
  const files = new Map(Object.entries(texts).map(([path, text]) => [resolve(path), text]));
  const folders = new Map<string, Set<string>>();
  for (const path of files.keys()) {
    let folder = "/";
    for (const name of path.split("/").slice(1)) {
      folders.set(folder, (folders.get(folder) ?? new Set<string>()).add(name));
      folder = resolve(folder, name);
    }
  }
  return {
    read(path) {
      const text = files.get(resolve(path));
      if (text === undefined) throw new FileError("read", path, "ENOENT");
      if (text.length > MAX_FILE_BYTES) throw new FileError("read", path, "EFBIG");
      return text;
    },
    kind(path) {
      if (files.has(resolve(path))) return "file";
      return folders.has(resolve(path)) ? "directory" : undefined;
    },
    list: (path) => [...(folders.get(resolve(path)) ?? [])],
    realPath: (path) => resolve(path),
  };
}
