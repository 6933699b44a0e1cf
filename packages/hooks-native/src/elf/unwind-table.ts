import { type ElfImage, SEGMENT } from "./image.ts";

interface Extent {
  offset: number;
  size: number;
}

/** Version 1, with the 32-bit relative pointers that every x86-64 linker writes. */
const USUAL_ENCODING = 0x011b033b;

/** The function around `offset`, from the table that exceptions use. Stripped programs keep it. */
export function functionAround(image: ElfImage, offset: number): Extent | undefined {
  const index = image.segments.find(({ type }) => type === SEGMENT.unwindIndex);
  if (!index) return undefined;
  const header = image.read(index.address, 12);
  if (header.readUInt32BE(0) !== USUAL_ENCODING) return undefined;

  let found: { start: number; description: number } | undefined;
  for (let low = 0, high = header.readUInt32LE(8); low < high; ) {
    const middle = Math.floor((low + high) / 2);
    const row = image.read(index.address + 12 + middle * 8, 8);
    const start = index.address + row.readInt32LE(0);
    if (start > offset) high = middle;
    else {
      found = { start, description: index.address + row.readInt32LE(4) };
      low = middle + 1;
    }
  }
  if (!found) return undefined;
  const size = image.read(found.description + 12, 4).readUInt32LE(0);
  return offset < found.start + size ? { offset: found.start, size } : undefined;
}
