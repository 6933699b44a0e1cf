import { accessSync, constants, realpathSync } from "node:fs";
import { dirname } from "node:path";
import {
  backUpFile,
  encodeText,
  FileError,
  readUserFile,
  replaceFile,
} from "@hyprgraft/user-files";
import type { Upgrade, UpgradedFile } from "./upgrade-rules.ts";

export interface WrittenFile {
  /** Behind any symbolic links. */
  readonly path: string;
  readonly backup: string | undefined;
}

function prepare({ path, before, after }: UpgradedFile) {
  const saved = readUserFile(path);
  const target = realpathSync(path);
  try {
    if (saved.text !== before) throw new Error("it has changed since it was read");
    for (const each of [target, dirname(target)]) accessSync(each, constants.W_OK);
  } catch (error) {
    throw new FileError("write", target, error);
  }
  return { target, bytes: encodeText({ ...saved, text: after }) };
}

/**
 * Replaces each file atomically, in its own encoding and after a backup. Files can share
 * variables, so if one cannot be written this throws a `FileError` before it changes any.
 */
export function writeUpgrade({ files }: Upgrade): WrittenFile[] {
  const byTarget = new Map<string, { bytes: Uint8Array; hidden: boolean }>();
  for (const file of files) {
    const { target, bytes } = prepare(file);
    const twin = byTarget.get(target);
    byTarget.set(target, { bytes, hidden: file.sourcedByWildcard || twin?.hidden === true });
  }
  const written = Array.from(byTarget, ([path, { hidden }]) => ({
    path,
    backup: backUpFile(path, { hidden }),
  }));
  for (const [path, { bytes }] of byTarget) replaceFile(path, bytes);
  return written;
}
