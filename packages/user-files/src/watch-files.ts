import { existsSync, type FSWatcher, statSync, watch } from "node:fs";
import { basename, dirname } from "node:path";
import { linkChain } from "./link-chain.ts";

export interface FileWatcher extends Disposable {
  /** Replaces the list of watched paths. */
  update(paths: Iterable<string>): void;
}

const ANY_ENTRY = "/";

/** For each folder to watch, the entries in it that matter. */
function foldersToWatch(paths: readonly string[]): Map<string, Set<string>> {
  const folders = new Map<string, Set<string>>();
  const add = (folder: string, entry: string) =>
    folders.set(folder, (folders.get(folder) ?? new Set<string>()).add(entry));
  for (let path of paths.flatMap(linkChain)) {
    if (existsSync(path) && statSync(path).isDirectory()) add(path, ANY_ENTRY);
    while (!existsSync(dirname(path))) path = dirname(path);
    // Editors save by renaming, which ends a watch on the file itself.
    add(dirname(path), basename(path));
    // An event with the folder's own name says that the folder was moved or removed.
    add(dirname(path), basename(dirname(path)));
  }
  return folders;
}

/**
 * Calls back once saves have paused. A path may be a file, a folder (its direct entries count),
 * a symbolic link, or not exist yet. Nothing is polled.
 */
export function watchFiles(
  paths: Iterable<string>,
  onChange: () => void,
  { debounceMs = 50, onError }: { debounceMs?: number; onError?: (error: unknown) => void } = {},
): FileWatcher {
  let watched = [...paths];
  let watchers: FSWatcher[] = [];
  let timer: NodeJS.Timeout | undefined;
  let disposed = false;

  function changed() {
    clearTimeout(timer);
    timer = setTimeout(() => {
      arm();
      onChange();
    }, debounceMs);
  }

  function arm() {
    // The new watches start before the old ones end, so no save falls between them.
    const previous = watchers;
    watchers = [];
    for (const [folder, entries] of disposed ? [] : foldersToWatch(watched)) {
      try {
        const watcher = watch(folder, (_kind, entry) => {
          if (entry === null || entries.has(entry) || entries.has(ANY_ENTRY)) changed();
        });
        watchers.push(watcher.on("error", changed));
      } catch (error) {
        onError?.(error);
      }
    }
    for (const watcher of previous) watcher.close();
  }

  arm();
  return {
    update(next) {
      watched = [...next];
      arm();
    },
    [Symbol.dispose]() {
      disposed = true;
      clearTimeout(timer);
      arm();
    },
  };
}
