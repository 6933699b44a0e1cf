import { damaged, type ElfImage, type ReadBytes, readU64, SEGMENT, segmentAt } from "./image.ts";

export type SymbolKind = "function" | "variable" | "resolver";

export interface ElfSymbol {
  mangled: string;
  offset: number;
  size: number;
  kind: SymbolKind;
  exported: boolean;
}

const ENTRY_SIZE = 24;
const SECTION_SIZE = 64;
const FULL_TABLE = 2;
const TAG = { hash: 4, strings: 5, symbols: 6, stringsSize: 10, gnuHash: 0x6ffffef5 } as const;
const KINDS: Record<number, SymbolKind> = { 1: "variable", 2: "function", 10: "resolver" };

function parseTable(table: Buffer, strings: Buffer, exported: boolean): ElfSymbol[] {
  const names = strings.toString("latin1");
  const symbols: ElfSymbol[] = [];
  for (let at = 0; at + ENTRY_SIZE <= table.length; at += ENTRY_SIZE) {
    const kind = KINDS[table.readUInt8(at + 4) & 15];
    // The section index only tells defined from undefined: tools that rewrite binaries leave it wrong.
    if (!kind || table.readUInt16LE(at + 6) === 0) continue;
    const start = table.readUInt32LE(at);
    const end = names.indexOf("\0", start);
    const offset = readU64(table, at + 8);
    if (end <= start || offset === 0) continue;
    const size = readU64(table, at + 16);
    symbols.push({ mangled: names.slice(start, end), offset, size, kind, exported });
  }
  return symbols;
}

/** The dynamic table has no stated length; it ends with the last of the hash table's chains. */
function countByGnuHash(image: ElfImage, address: number): number {
  const header = image.read(address, 16);
  const bucketCount = header.readUInt32LE(0);
  const firstHashed = header.readUInt32LE(4);
  const bucketsAt = address + 16 + header.readUInt32LE(8) * 8;
  const buckets = image.read(bucketsAt, bucketCount * 4);
  let last = 0;
  for (let at = 0; at < buckets.length; at += 4) last = Math.max(last, buckets.readUInt32LE(at));
  if (last < firstHashed) return firstHashed;
  const chainsAt = bucketsAt + buckets.length;
  while ((image.read(chainsAt + (last - firstHashed) * 4, 4).readUInt32LE(0) & 1) === 0) last++;
  return last + 1;
}

function dynamicSymbols(image: ElfImage): ElfSymbol[] {
  const segment = image.segments.find(({ type }) => type === SEGMENT.dynamic);
  if (!segment) return [];
  const entries = image.read(segment.address, segment.fileSize);
  const tags = new Map<number, number>();
  for (let at = 0; at + 16 <= entries.length && readU64(entries, at) !== 0; at += 16) {
    tags.set(readU64(entries, at), readU64(entries, at + 8));
  }
  const addressOf = (tag: number) => {
    const value = tags.get(tag);
    // glibc's loader adds the bias to these in place.
    return value === undefined || segmentAt(image.segments, value) ? value : value - image.bias;
  };
  const [table, strings] = [addressOf(TAG.symbols), addressOf(TAG.strings)];
  const [hash, gnuHash] = [addressOf(TAG.hash), addressOf(TAG.gnuHash)];
  if (table === undefined || strings === undefined) return [];
  let count: number;
  if (hash !== undefined) count = image.read(hash, 8).readUInt32LE(4);
  else if (gnuHash !== undefined) count = countByGnuHash(image, gnuHash);
  else throw damaged("its dynamic symbols have no hash table");
  const names = image.read(strings, tags.get(TAG.stringsSize) ?? 0);
  return parseTable(image.read(table, count * ENTRY_SIZE), names, true);
}

/** The table that `strip` removes, which also names what is not exported. */
function unstrippedSymbols(readFile: ReadBytes): ElfSymbol[] {
  const header = readFile(0, 64);
  const sections = readFile(readU64(header, 40), header.readUInt16LE(60) * SECTION_SIZE);
  const contents = (at: number) => {
    if (at >= sections.length) throw damaged("its symbols have no names");
    return readFile(readU64(sections, at + 24), readU64(sections, at + 32));
  };
  for (let at = 0; at < sections.length; at += SECTION_SIZE) {
    if (sections.readUInt32LE(at + 4) !== FULL_TABLE) continue;
    return parseTable(contents(at), contents(sections.readUInt32LE(at + 40) * SECTION_SIZE), false);
  }
  return [];
}

/** Every function and variable that the image defines, once each. */
export function readSymbols(image: ElfImage): ElfSymbol[] {
  const exported = dynamicSymbols(image);
  const all = image.readFile ? unstrippedSymbols(image.readFile) : [];
  if (all.length === 0) return exported;
  const key = ({ offset, mangled }: ElfSymbol) => `${offset} ${mangled.split("@")[0]}`;
  const known = new Set(exported.map(key));
  return [...exported, ...all.filter((symbol) => !known.has(key(symbol)))];
}
