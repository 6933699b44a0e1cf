import { NativeError } from "../errors.ts";

/** Returns exactly `length` bytes, or throws. */
export type ReadBytes = (position: number, length: number) => Buffer;

interface Segment {
  type: number;
  flags: number;
  offset: number;
  address: number;
  fileSize: number;
}

/** An executable or library, in a file or loaded in a process. Addresses are the linker's. */
export interface ElfImage {
  segments: Segment[];
  /** What was added to every address when the image was loaded; 0 for a file. */
  bias: number;
  read: ReadBytes;
  /** The file, for the parts that are never loaded. */
  readFile: ReadBytes | undefined;
}

export const SEGMENT = { load: 1, dynamic: 2, unwindIndex: 0x6474e550 } as const;
export const EXECUTABLE = 1;

const HEADER_SIZE = 64;
const SEGMENT_SIZE = 56;
const MAGIC = 0x7f454c46;
const X86_64 = 62;
const LARGEST_READ = 512 * 2 ** 20;
const PAGE = 4096;

export const damaged = (what: string) => new NativeError("bad-elf", `Damaged ELF image: ${what}.`);

/** Exact up to 2^53, which covers every user-space address. */
export const readU64 = (bytes: Buffer, at: number) =>
  bytes.readUInt32LE(at) + bytes.readUInt32LE(at + 4) * 2 ** 32;

function bounded(read: ReadBytes): ReadBytes {
  return (position, length) => {
    if (!Number.isSafeInteger(position + length) || position < 0 || length > LARGEST_READ) {
      throw damaged("a table's place or size is impossible");
    }
    return read(position, length);
  };
}

function readSegments(read: ReadBytes): Segment[] {
  if (read(0, 4).readUInt32BE(0) !== MAGIC) throw new NativeError("bad-elf", "Not an ELF file.");
  const header = read(0, HEADER_SIZE);
  if (header[4] !== 2 || header[5] !== 1 || header.readUInt16LE(18) !== X86_64) {
    throw new NativeError("unsupported", "Only x86-64 programs are supported.");
  }
  const count = header.readUInt16LE(56);
  const table = read(readU64(header, 32), count * SEGMENT_SIZE);
  return Array.from({ length: count }, (_, index) => {
    const at = index * SEGMENT_SIZE;
    return {
      type: table.readUInt32LE(at),
      flags: table.readUInt32LE(at + 4),
      offset: readU64(table, at + 8),
      address: readU64(table, at + 16),
      fileSize: readU64(table, at + 32),
    };
  });
}

export function segmentAt(segments: readonly Segment[], address: number): Segment | undefined {
  return segments.find(
    (s) => s.type === SEGMENT.load && address >= s.address && address < s.address + s.fileSize,
  );
}

export function imageInFile(source: ReadBytes): ElfImage {
  const readFile = bounded(source);
  const segments = readSegments(readFile);
  const read: ReadBytes = (address, length) => {
    const segment = segmentAt(segments, address);
    if (!segment) throw damaged("a table lies outside every segment");
    return readFile(address - segment.address + segment.offset, length);
  };
  return { segments, bias: 0, read, readFile };
}

/** `start` is where the first byte of the image's file is mapped. */
export function imageInMemory(memory: ReadBytes, start: number, file?: ReadBytes): ElfImage {
  const readMemory = bounded(memory);
  const readFile = file && bounded(file);
  const segments = readSegments(readFile ?? ((at, length) => readMemory(start + at, length)));
  const first = segments.find((segment) => segment.type === SEGMENT.load);
  if (!first) throw damaged("it has nothing to load");
  const bias = start - (first.address - (first.address % PAGE));
  return { segments, bias, read: (at, length) => readMemory(at + bias, length), readFile };
}
