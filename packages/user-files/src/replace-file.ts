import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { FileError, systemCode } from "./file-error.ts";
import { linkChain } from "./link-chain.ts";

export interface ReplaceOptions {
  /** Keep the old content beside the file. */
  backup?: boolean;
  /** False replaces a symbolic link itself instead of the file that it points to. */
  followLinks?: boolean;
  /** For a new file; an existing one keeps its mode. */
  mode?: number;
  /** False does not wait for the disk, so only a power cut can tear the file. */
  flush?: boolean;
}

const temporaryPrefix = (path: string) => `.${basename(path)}.hyprgraft-`;

/** Removes the temporary files of writers that were killed. */
function removeLeftovers(path: string): void {
  const prefix = temporaryPrefix(path);
  for (const name of fs.readdirSync(dirname(path))) {
    const writer = name.startsWith(prefix) ? name.slice(prefix.length) : "";
    if (/^\d+$/.test(writer) && !fs.existsSync(`/proc/${writer}`)) {
      fs.rmSync(join(dirname(path), name), { force: true });
    }
  }
}

/** Node's recursive `mkdirSync` reports a full or read-only disk as ENOENT. */
function makeFolders(folder: string): void {
  if (fs.existsSync(folder)) return;
  makeFolders(dirname(folder));
  try {
    fs.mkdirSync(folder);
  } catch (error) {
    if (systemCode(error) !== "EEXIST") throw error;
  }
}

function writeAtomically(
  path: string,
  content: string | Uint8Array,
  mode?: number,
  flush = true,
): void {
  const temporary = join(dirname(path), temporaryPrefix(path) + process.pid);
  try {
    makeFolders(dirname(path));
    removeLeftovers(path);
    fs.rmSync(temporary, { force: true });
    fs.writeFileSync(temporary, content, { flag: "wx", flush, mode });
    if (mode !== undefined) fs.chmodSync(temporary, mode);
    fs.renameSync(temporary, path);
  } catch (error) {
    if (fs.existsSync(temporary)) fs.rmSync(temporary);
    throw new FileError("write", path, error);
  }
}

/**
 * Copies a file to `PATH.bak`, or `PATH.bak.2` and so on: an earlier backup is never replaced.
 * `hidden` puts a dot before its name, which keeps it out of globs.
 * Returns the copy's path, or nothing if there is no such file. Throws a `FileError`.
 */
export function backUpFile(path: string, { hidden = false } = {}): string | undefined {
  const stem = hidden ? join(dirname(path), `.${basename(path)}`) : path;
  try {
    const content = fs.readFileSync(path);
    for (let count = 1; ; count++) {
      const backup = count === 1 ? `${stem}.bak` : `${stem}.bak.${count}`;
      const taken = fs.lstatSync(backup, { throwIfNoEntry: false });
      if (!taken) writeAtomically(backup, content, fs.statSync(path).mode & 0o777);
      if (!taken || (taken.isFile() && fs.readFileSync(backup).equals(content))) return backup;
    }
  } catch (error) {
    if (error instanceof FileError) throw error;
    if (systemCode(error) === "ENOENT") return undefined;
    throw new FileError("read", path, error);
  }
}

/** Writes a file so that a reader, or a crash, sees all of the old or all of the new content. */
export function replaceFile(
  path: string,
  content: string | Uint8Array,
  { backup = false, followLinks = true, mode, flush }: ReplaceOptions = {},
): { path: string; backup: string | undefined } {
  const target = (followLinks && linkChain(path).at(-1)) || path;
  const old = fs.existsSync(target) ? fs.statSync(target) : undefined;
  if (old && !old.isFile()) {
    throw new FileError("write", target, old.isDirectory() ? "EISDIR" : "ENODEV");
  }
  const kept = backup ? backUpFile(target) : undefined;
  writeAtomically(target, content, old ? old.mode & 0o777 : mode, flush);
  return { path: target, backup: kept };
}
