import { dirname, join, resolve } from "node:path";
import type { FileSystem } from "@hyprgraft/hyprlang";

const MOST_FILES = 10_000;

const isInside = (folder: string, path: string) => path.startsWith(join(folder, "/"));

/** The files that a config may read: Lua files in its own folder, or in one that is let in. */
export class Modules {
  readonly folder: string;
  readonly texts = new Map<string, string>();
  readonly #roots: string[];

  constructor(
    private readonly main: string,
    private readonly files: FileSystem,
    private readonly home: string,
    moreFolders: readonly string[],
  ) {
    this.folder = dirname(main);
    const realFolder = dirname(files.realPath(main));
    this.#roots = [this.folder, realFolder, ...moreFolders.map((folder) => resolve(folder))];
  }

  absolute(path: string): string {
    return resolve(
      this.folder,
      path.replace(/^~(?=\/)/, () => this.home),
    );
  }

  /** False for a file that it may not read, and nothing for one that is not there. */
  read(written: string): string | false | undefined {
    const path = this.absolute(written);
    if (this.files.kind(path) !== "file") return undefined;
    // A module may be a link into a dotfiles folder, but not a way to read any other kind of file.
    const isModule = path.endsWith(".lua") && this.files.realPath(path).endsWith(".lua");
    const isOwn = isModule && this.#roots.some((root) => isInside(root, path));
    if (!isOwn && path !== this.main) return false;
    if (this.texts.size >= MOST_FILES) throw new Error(`it reads more than ${MOST_FILES} files`);
    const text = this.texts.get(path) ?? this.files.read(path);
    this.texts.set(path, text);
    // A stray byte is read as half a surrogate pair, and on its way to Lua would eat what follows.
    return text.replace(/\p{Cs}/gu, "\ufffd");
  }

  /** The files that a pattern such as `./rules/*.lua` stands for, in order. */
  glob(pattern: string): string[] {
    let found = ["/"];
    for (const part of this.absolute(pattern).split("/").slice(1)) {
      if (!/[*?[]/.test(part)) {
        found = found.map((folder) => join(folder, part));
        continue;
      }
      const source = part.replace(/[.+^$(){}|\\]/g, "\\$&").replace(/\[!/g, "[^");
      const name = new RegExp(`^${source.replaceAll("?", ".").replaceAll("*", ".*")}$`);
      found = found
        .filter((folder) => this.#roots.some((root) => isInside(root, join(folder, "/"))))
        .flatMap((folder) =>
          this.files
            .list(folder)
            .filter((entry) => name.test(entry) && !entry.startsWith("."))
            .map((entry) => join(folder, entry)),
        );
    }
    return found.filter((path) => this.files.kind(path) === "file").sort();
  }
}
