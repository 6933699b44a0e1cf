import { closeSync, fstatSync, openSync, readlinkSync, readSync } from "node:fs";
import { basename } from "node:path";
import { didYouMean } from "@hyprgraft/user-files";
import type { Connection } from "../channel/connection.ts";
import { fileReader } from "../elf/file-reader.ts";
import { type ElfImage, imageInMemory, type ReadBytes } from "../elf/image.ts";
import { readSymbols } from "../elf/symbols.ts";
import { NativeError } from "../errors.ts";
import { type SymbolTable, symbolTable } from "../symbols/symbol-table.ts";
import { type Mapping, parseMaps } from "./maps.ts";

/** The executable, or one of the libraries that it has loaded. */
export interface Module {
  name: string;
  image: ElfImage;
  symbols: SymbolTable;
}

const nameOf = (path: string) => basename(path).replace(/ \(deleted\)$/, "");

/** A library's file, unless an upgrade has put another in its place. */
function openIfSame({ path, inode }: Mapping): number | undefined {
  try {
    const fd = openSync(path, "r");
    if (fstatSync(fd).ino === inode) return fd;
    closeSync(fd);
  } catch {
    // Deleted: what it exports can still be read from memory.
  }
  return undefined;
}

export class Modules {
  private readonly loaded = new Map<string, Module>();
  private main: Module | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly readMemory: ReadBytes,
  ) {}

  mappings(): Mapping[] {
    const fd = this.connection.file("maps");
    const chunk = Buffer.allocUnsafe(65536);
    let text = "";
    for (let size = 1; size > 0; text += chunk.toString("latin1", 0, size)) {
      size = readSync(fd, chunk, 0, chunk.length, text.length);
    }
    return parseMaps(Buffer.from(text, "latin1").toString());
  }

  /** `libc`, `libc.so.6` and its full path all name the same module. No name: the executable. */
  named(name: string | undefined): Module {
    if (name === undefined) {
      const path = readlinkSync(`/proc/self/fd/${this.connection.file("executable")}`);
      this.main ??= this.named(path);
      return this.main;
    }
    const mappings = this.mappings();
    const code = mappings.filter(({ protection, inode }) => protection & 4 && inode !== 0);
    const found =
      code.find(({ path }) => path === name || nameOf(path) === name) ??
      code.find(({ path }) => nameOf(path).startsWith(`${name}.`));
    if (found) return this.load(found, mappings);
    const names = code.flatMap(({ path }) => [nameOf(path), nameOf(path).replace(/\.so.*/, "")]);
    const hint =
      didYouMean(name, names) ?? `/proc/${this.connection.pid}/maps lists those that are.`;
    throw new NativeError("not-found", `No module named "${name}" is loaded. ${hint}`);
  }

  around(address: number): Module | undefined {
    const main = this.named(undefined);
    const offset = address - main.image.bias;
    if (main.image.segments.some((s) => offset >= s.address && offset < s.address + s.fileSize)) {
      return main;
    }
    const mappings = this.mappings();
    const found = mappings.find(({ start, end }) => address >= start && address < end);
    const hasCode = mappings.some((m) => m.path === found?.path && m.protection & 4);
    return found?.inode && hasCode ? this.load(found, mappings) : undefined;
  }

  private load(part: Mapping, mappings: Mapping[]): Module {
    const first =
      mappings.findLast((m) => m.inode === part.inode && m.offset === 0 && m.start <= part.start) ??
      part;
    const key = `${first.inode} ${first.start}`;
    let module = this.loaded.get(key);
    if (module) return module;

    const executable = this.connection.file("executable");
    const isMain = readlinkSync(`/proc/self/fd/${executable}`) === first.path;
    const fd = isMain ? executable : openIfSame(first);
    try {
      const file = fd === undefined ? undefined : fileReader(fd);
      const image = imageInMemory(this.readMemory, first.start, file);
      const name = nameOf(first.path);
      const symbols = symbolTable(readSymbols(image), name, image.bias);
      module = { name, image: { ...image, readFile: undefined }, symbols };
    } finally {
      if (fd !== undefined && !isMain) closeSync(fd);
    }
    this.loaded.set(key, module);
    return module;
  }
}
