import { existsSync, lstatSync, realpathSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { replaceFile } from "@hyprgraft/user-files";
import type { Migration } from "./migrate.ts";

/** Nothing was written, because these files are in the way. */
export class OverwriteError extends Error {
  override readonly name = "OverwriteError";

  constructor(
    message: string,
    readonly paths: readonly string[],
    /** Whether `force` would get past it. */
    readonly forceable: boolean,
  ) {
    super(message);
  }
}

export interface WrittenFile {
  path: string;
  /** Where what stood there before is kept. */
  backup: string | undefined;
}

interface PlannedFile {
  path: string;
  text: string;
  mode: number | undefined;
}

const realPath = (path: string) => (existsSync(path) ? realpathSync(path) : path);

/** Writes a migration's files into a folder. With `force` it replaces files, after a backup of each. */
export function writeMigration(
  { files }: Migration,
  folder: string,
  { force = false } = {},
): WrittenFile[] {
  const planned = files.map(
    ({ path, text, source }): PlannedFile => ({
      path: resolve(folder, path),
      text,
      mode: modeFor(source),
    }),
  );
  const taken = planned
    .map(({ path }) => path)
    .filter((path) => existsSync(path) || isBrokenLink(path));
  const inputs = new Set(files.map(({ source }) => realPath(source)));
  const input = taken.find((path) => inputs.has(realPath(path)));
  if (input) throw new OverwriteError(`${input} is part of the old config`, [input], false);
  if (taken.length > 0 && !force) {
    const more = taken.length > 1 ? ` and ${taken.length - 1} more exist` : " exists";
    throw new OverwriteError(`${taken[0]}${more} already`, taken, true);
  }
  // hyprland.lua goes last, and in one step: a running Hyprland may load it at once.
  return planned
    .toReversed()
    .map(({ path, text, mode }) => {
      // Nothing is at stake in a new module, and waiting for the disk would take longer than the rest.
      const flush = path === planned[0]?.path || taken.includes(path);
      return replaceFile(path, text, { backup: true, mode, flush });
    })
    .toReversed();
}

/** A private config, which may hold a token, gives a private module. */
function modeFor(source: string): number | undefined {
  const mode = statSync(source, { throwIfNoEntry: false })?.mode;
  return mode !== undefined && (mode & 0o044) === 0 ? 0o600 : undefined;
}

function isBrokenLink(path: string): boolean {
  try {
    return lstatSync(path).isSymbolicLink();
  } catch {
    return false;
  }
}
