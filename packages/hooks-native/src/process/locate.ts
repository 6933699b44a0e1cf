import {
  type BytePattern,
  findPattern,
  formatBytes,
  parseBytePattern,
} from "../code/byte-pattern.ts";
import { EXECUTABLE, type ReadBytes, SEGMENT } from "../elf/image.ts";
import { functionAround } from "../elf/unwind-table.ts";
import { hex, NativeError } from "../errors.ts";
import type { SymbolQuery } from "../symbols/symbol-table.ts";
import type { Module, Modules } from "./modules.ts";

/** Where something is in the target. Give `symbol`, `pattern`, both, `address`, or just `offset`. */
export interface Place {
  symbol?: SymbolQuery;
  /** Bytes such as `"48 8B ?? 90"`, to be found once: in `symbol`, or else in all the module's code. */
  pattern?: string;
  address?: bigint;
  /** Added to any of the above. Alone, it is an offset in the module, as `nm` prints them. */
  offset?: number;
  /** A library, such as `"libc.so.6"`. The executable by default. */
  module?: string;
}

export interface FoundFunction {
  address: number;
  size: number;
  name: string;
}

const LISTED = 8;

export class Locator {
  constructor(
    private readonly modules: Modules,
    /** Reads as if nothing were patched, so that a pattern finds its place a second time. */
    private readonly readOriginal: ReadBytes,
  ) {}

  /** Every address at which the pattern stands. */
  scan({ pattern = "", symbol, module: name }: Place): number[] {
    return this.search(parseBytePattern(pattern), this.rangesOf(this.modules.named(name), symbol));
  }

  locate(place: Place): number {
    const { symbol, pattern, address, offset } = place;
    if (offset !== undefined && !Number.isSafeInteger(offset)) {
      throw new NativeError("bad-value", `An offset must be a whole number, not ${offset}.`);
    }
    if (address !== undefined) {
      if (symbol === undefined && pattern === undefined) return Number(address) + (offset ?? 0);
      throw new NativeError("bad-value", 'Give "address" without "symbol" or "pattern".');
    }
    const module = this.modules.named(place.module);
    if (pattern !== undefined) return this.onlyMatch(place, module) + (offset ?? 0);
    if (symbol === undefined) {
      if (offset !== undefined) return module.image.bias + offset;
      throw new NativeError(
        "bad-value",
        'Say where, with "symbol", "pattern", "address" or "offset".',
      );
    }
    const found = module.symbols.resolve(symbol);
    if (found.kind !== "resolver") return Number(found.address) + (offset ?? 0);
    const reason = "it only picks an implementation for this CPU. Hook that one by its address";
    throw new NativeError("unhookable", `Cannot use ${found.signature}: ${reason}.`);
  }

  /** The function that starts at a place. */
  functionAt(place: Place): FoundFunction {
    const address = this.locate(place);
    const name = this.describe(address);
    const refusal = (why: string) => new NativeError("unhookable", `Cannot hook ${name}: ${why}.`);
    const module = this.modules.around(address);
    if (!module) throw refusal("it is in no executable or library");
    const offset = address - module.image.bias;
    const symbol = module.symbols.at(offset);
    if (symbol?.kind === "variable") throw refusal("it is a variable");
    const extent = symbol?.size ? symbol : functionAround(module.image, offset);
    if (!extent) throw refusal("no symbol or unwind table tells of a function there");
    if (extent.offset !== offset) {
      throw refusal(`that is ${offset - extent.offset} bytes into a function, not its start`);
    }
    return { address, size: extent.size, name };
  }

  /** An address as people know it: by its symbol, or by its offset in a module. */
  describe(address: number): string {
    const module = this.modules.around(address);
    if (!module) return hex(address);
    const offset = address - module.image.bias;
    const symbol = module.symbols.at(offset);
    if (!symbol) return `${module.name}+${hex(offset)}`;
    return symbol.signature + (offset > symbol.offset ? `+${hex(offset - symbol.offset)}` : "");
  }

  private rangesOf({ image, symbols }: Module, symbol: SymbolQuery | undefined) {
    const ranges =
      symbol === undefined
        ? image.segments
            .filter(({ type, flags }) => type === SEGMENT.load && flags & EXECUTABLE)
            .map(({ address, fileSize }) => ({ offset: address, size: fileSize }))
        : [symbols.resolve(symbol)];
    return ranges.map(({ offset, size }) => {
      const start = offset + image.bias;
      return { start, bytes: this.readOriginal(start, size) };
    });
  }

  private search(pattern: BytePattern, ranges: { start: number; bytes: Buffer }[]): number[] {
    return ranges.flatMap(({ start, bytes }) =>
      findPattern(bytes, pattern).map((at) => start + at),
    );
  }

  private onlyMatch({ pattern: text = "", symbol }: Place, module: Module): number {
    const pattern = parseBytePattern(text);
    const ranges = this.rangesOf(module, symbol);
    const within = symbol === undefined ? module.name : module.symbols.resolve(symbol).signature;
    const listing = (addresses: number[]) =>
      addresses
        .slice(0, LISTED)
        .map((address) => {
          const bytes = ranges.flatMap(({ start, bytes }) =>
            address < start
              ? []
              : [...bytes.subarray(address - start, address - start + pattern.length)],
          );
          return `\n  ${this.describe(address)}: ${formatBytes(bytes)}`;
        })
        .join("");

    const found = this.search(pattern, ranges);
    if (found.length > 1) {
      const problem = `"${text}" is at ${found.length} places in ${within}. Make it longer:`;
      throw new NativeError("ambiguous", problem + listing(found));
    }
    if (found[0] !== undefined) return found[0];

    // After an update it is often one byte, an offset or a register, that has changed.
    const fixed = pattern.flatMap((byte, index) => (byte === undefined ? [] : [index]));
    const loosened = fixed.length >= 3 && fixed.length <= 32 ? fixed : [];
    const near = loosened.flatMap((index) => this.search(pattern.with(index, undefined), ranges));
    const hint = near.length > 0 ? ` With one byte different:${listing(near)}` : "";
    throw new NativeError("not-found", `"${text}" is not in ${within}.${hint}`);
  }
}
