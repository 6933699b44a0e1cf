export interface Mapping {
  start: number;
  end: number;
  /** PROT_READ, PROT_WRITE and PROT_EXEC. */
  protection: number;
  offset: number;
  inode: number;
  path: string;
}

const PAGE = 4096;
const LOWEST_ADDRESS = 0x100000;
/** A jump reaches 2 GiB; half of that leaves the rest for a trampoline's own operands. */
export const REACH = 2 ** 30;

export function parseMaps(text: string): Mapping[] {
  const line = /^([0-9a-f]+)-([0-9a-f]+) (.)(.)(.). ([0-9a-f]+) \S+ (\d+) *(.*)$/gm;
  const number = (digits = "") => Number.parseInt(digits, 16);
  return Array.from(text.matchAll(line), ([, start, end, r, w, x, offset, inode, path = ""]) => ({
    start: number(start),
    end: number(end),
    protection: (r === "r" ? 1 : 0) | (w === "w" ? 2 : 0) | (x === "x" ? 4 : 0),
    offset: number(offset),
    inode: Number(inode),
    path,
  }));
}

/** Free places of `size` bytes within reach of an address, best first. */
export function placesNear(mappings: readonly Mapping[], address: number, size: number): number[] {
  const places = mappings.flatMap(({ start, path }, index) => {
    const gapStart = mappings[index - 1]?.end ?? LOWEST_ADDRESS;
    if (start - gapStart < size || path === "[stack]") return [];
    // The top of a gap, since a heap grows up into its bottom.
    return [Math.min(start, address - (address % PAGE) + REACH) - size].filter(
      (p) => p >= gapStart,
    );
  });
  return places
    .filter((place) => Math.abs(place - address) < REACH)
    .sort(
      (a, b) =>
        Number(a > address) - Number(b > address) || Math.abs(a - address) - Math.abs(b - address),
    );
}
