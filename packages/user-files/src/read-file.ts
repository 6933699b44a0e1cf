import { closeSync, constants, fstatSync, openSync, readFileSync } from "node:fs";
import { type DecodedText, decodeText } from "./encoding.ts";
import { FileError } from "./file-error.ts";

export const MAX_FILE_BYTES = 16 * 1024 * 1024;

/** Throws a `FileError`. Pipes and devices are refused, since reading one may never end. */
export function readUserBytes(path: string): Buffer {
  if (path === "/dev/null") return Buffer.alloc(0);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    const stats = fstatSync(descriptor);
    if (!stats.isFile())
      throw new FileError("read", path, stats.isDirectory() ? "EISDIR" : "ENODEV");
    if (stats.size > MAX_FILE_BYTES) throw new FileError("read", path, "EFBIG");
    return readFileSync(descriptor);
  } catch (error) {
    throw error instanceof FileError ? error : new FileError("read", path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Throws a `FileError`. */
export function readUserFile(path: string): DecodedText {
  return decodeText(readUserBytes(path));
}
