import { closeSync, constants, fstatSync, openSync, readlinkSync } from "node:fs";
import { basename } from "node:path";
import { fileReader } from "../elf/file-reader.ts";
import { imageInFile } from "../elf/image.ts";
import { readSymbols } from "../elf/symbols.ts";
import { asError, NativeError } from "../errors.ts";
import { type SymbolTable, symbolTable } from "./symbol-table.ts";

/** A file's symbols, with no agent. `/proc/PID/exe` gives those of a running program. */
export function readSymbolTable(path: string): SymbolTable {
  let fd: number;
  try {
    // Without O_NONBLOCK, opening a named pipe would wait for a writer.
    fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  } catch (error) {
    throw new NativeError("bad-elf", `Cannot read ${path}: ${asError(error).message}`);
  }
  try {
    if (!fstatSync(fd).isFile()) throw new NativeError("bad-elf", `${path} is not a file.`);
    const name = basename(readlinkSync(`/proc/self/fd/${fd}`));
    return symbolTable(readSymbols(imageInFile(fileReader(fd))), name);
  } finally {
    closeSync(fd);
  }
}
