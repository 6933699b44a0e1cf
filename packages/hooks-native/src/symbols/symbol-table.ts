import { closestMatch } from "@hyprgraft/user-files";
import type { ElfSymbol, SymbolKind } from "../elf/symbols.ts";
import { hex, NativeError } from "../errors.ts";
import { demangle, nameOf, shorten } from "./demangle.ts";
import { literalParts, requiredWord } from "./required-word.ts";

export interface NativeSymbol {
  /** Demangled, such as `CWindow::rounding()`. */
  signature: string;
  mangled: string;
  /** A "resolver" picks one of several implementations at load time, as for `strlen`. */
  kind: SymbolKind;
  exported: boolean;
  /** In the running process; for a file, the same as `offset`. */
  address: bigint;
  /** As `nm` and `objdump` print it. */
  offset: number;
  size: number;
}

/** A name (`rounding`, `CWindow::rounding`), a whole signature, a mangled name, or a pattern. */
export type SymbolQuery = string | RegExp;

export interface SymbolTable {
  /** Every match. */
  find(query: SymbolQuery): NativeSymbol[];
  /** The only match, or an error that lists the nearest. */
  resolve(query: SymbolQuery): NativeSymbol;
  /** Every symbol whose signature contains `text`, in any case. */
  search(text: string): NativeSymbol[];
  /** The symbol that covers an offset. */
  at(offset: number): NativeSymbol | undefined;
}

const LISTED = 8;
const compact = (signature: string) => shorten(signature).replaceAll(" ", "");
const endsWithName = (full: string, name: string) => full === name || full.endsWith(`::${name}`);
/** The compiler's fragments of a function: never what a name means. */
const isFragment = ({ mangled }: NativeSymbol) => /\.(cold|part|localalias)\b/.test(mangled);

function listing(symbols: readonly NativeSymbol[]): string {
  const lines = symbols.slice(0, LISTED).map((s) => `\n  ${hex(s.offset)}  ${s.signature}`);
  const more = symbols.length > LISTED ? `\n  and ${symbols.length - LISTED} more` : "";
  return lines.join("") + more;
}

function matcher(text: string): (symbol: NativeSymbol) => boolean {
  const wanted = compact(text);
  return ({ signature, mangled }) => {
    if (mangled === text || endsWithName(compact(signature), wanted)) return true;
    // What a function declares inside itself, such as a static variable, is not that function.
    return (
      !mangled.startsWith("_ZZ") &&
      !/^_Z[TG]/.test(mangled) &&
      endsWithName(compact(nameOf(signature)), wanted)
    );
  };
}

/** `module` names the image in errors, and `bias` turns its offsets into addresses. */
export function symbolTable(entries: ElfSymbol[], module: string, bias = 0): SymbolTable {
  const described = new Map<ElfSymbol, NativeSymbol>();

  function describe(entry: ElfSymbol): NativeSymbol {
    let symbol = described.get(entry);
    if (!symbol) {
      const address = BigInt(entry.offset) + BigInt(bias);
      symbol = { ...entry, signature: demangle(entry.mangled), address };
      described.set(entry, symbol);
    }
    return symbol;
  }

  /** Demangling is most of a search's cost, so it is spent only on names that might match. */
  function candidates(text: string): NativeSymbol[] {
    const word = requiredWord(text);
    const pattern = new RegExp(word ?? "", "i");
    return entries.filter(({ mangled }) => pattern.test(mangled)).map(describe);
  }

  function find(query: SymbolQuery): NativeSymbol[] {
    if (typeof query === "string") return candidates(query).filter(matcher(query));
    return candidates(literalParts(query)).filter(({ signature }) => signature.search(query) >= 0);
  }

  /** Functions that share the query's last name, or a name that it may be a misspelling of. */
  function nearest(query: SymbolQuery): NativeSymbol[] {
    const text = typeof query === "string" ? nameOf(query) : literalParts(query);
    const words = text.match(/\w+/g) ?? [];
    const last = words.at(-1) ?? "";
    const names = new Set<string>();
    for (const { mangled } of entries) {
      if (!mangled.startsWith("_Z")) names.add(mangled);
      for (const { 0: digits, index } of mangled.matchAll(/\d+/g)) {
        names.add(mangled.slice(index + digits.length, index + digits.length + Number(digits)));
      }
    }
    const name = names.has(last) ? last : closestMatch(last, names);
    if (name === undefined) return [];
    const shared = ({ signature }: NativeSymbol) =>
      words.filter((w) => signature.includes(w)).length;
    const named = find(name);
    return (named.length > 0 ? named : find(new RegExp(`\\b${name.replace(/\W/g, ".")}\\b`))).sort(
      (a, b) => shared(b) - shared(a) || a.signature.length - b.signature.length,
    );
  }

  function resolve(query: SymbolQuery): NativeSymbol {
    let matches = find(query).filter((symbol) => !isFragment(symbol));
    const narrow = (keep: (symbol: NativeSymbol) => boolean) => {
      if (matches.some(keep)) matches = matches.filter(keep);
    };
    narrow(({ mangled }) => !/^_Z(Z|T[hv]|GV)/.test(mangled));
    narrow(({ signature }) => nameOf(signature) === query);
    const [only, ...others] = new Map(matches.map((symbol) => [symbol.offset, symbol])).values();
    const shown = typeof query === "string" ? `"${query}"` : String(query);
    if (!only) {
      const near = nearest(query);
      const hint = near.length > 0 ? ` The nearest:${listing(near)}` : "";
      throw new NativeError("not-found", `No symbol in ${module} matches ${shown}.${hint}`);
    }
    if (others.length === 0) return only;
    const problem = `${others.length + 1} symbols in ${module} match ${shown}. Name one in full:`;
    throw new NativeError("ambiguous", problem + listing([only, ...others]));
  }

  return {
    find,
    resolve,
    search: (text) =>
      candidates(text).filter((s) => s.signature.toLowerCase().includes(text.toLowerCase())),
    at(offset) {
      const entry = entries.find((e) => offset >= e.offset && offset < e.offset + (e.size || 1));
      return entry && describe(entry);
    },
  };
}
