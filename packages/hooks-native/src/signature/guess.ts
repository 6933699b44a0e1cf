import { nameOf } from "../symbols/demangle.ts";
import type { NativeSymbol, SymbolTable } from "../symbols/symbol-table.ts";
import { parseSignature, splitParameters } from "./parse-signature.ts";

/** A class and a namespace are mangled alike, but only a class has a constructor or a vtable. */
function isMethod({ signature, mangled }: NativeSymbol, table: SymbolTable): boolean {
  const scope = nameOf(signature).split("::").slice(0, -1);
  const last = scope.at(-1);
  if (last === undefined) return false;
  if (mangled.startsWith("_ZNK") || /^[CI][A-Z]/.test(last)) return true;
  const type = scope.join("::");
  const marks = [`${type}::${last}`, `${type}::~${last}`, `vtable for ${type}`];
  return marks.some((mark) => table.find(mark).length > 0);
}

function parameterList(signature: string): string {
  const end = signature.lastIndexOf(")");
  for (let at = end, depth = 0; at >= 0; at--) {
    depth += Number(signature[at] === ")") - Number(signature[at] === "(");
    if (depth === 0) return signature.slice(at + 1, end);
  }
  return "";
}

function shortType(type: string): string {
  const pointer = /^(?:\w+::)*C(S)haredPointer<|^(?:\w+::)*C(W)eakPointer</.exec(type);
  if (pointer) return `${pointer[1] ?? pointer[2]}P<${type.slice(pointer[0].length)}`;
  if (/^(\w+::)*e[A-Z]\w*$/.test(type)) return "int";
  return type.includes("(") && /\(\*|[*&]$/.test(type) ? "void *" : type;
}

/** Stops at the first that hooks cannot place, such as a struct that is passed by value. */
function prototype(types: readonly string[]): string {
  for (let count = types.length; ; count--) {
    const text = `void (${types.slice(0, count).join(", ")})`;
    try {
      parseSignature(text);
      return text;
    } catch {
      // One fewer, then.
    }
  }
}

/**
 * Prototypes for observing a function, likeliest first. A mangled name has the parameters, but not
 * whether `this` or the place for a result comes before them.
 */
export function guessSignatures(symbol: NativeSymbol, table: SymbolTable): string[] {
  if (!symbol.mangled.startsWith("_Z")) return ["void (void *, void *, void *)"];
  const declared = splitParameters(parameterList(symbol.signature)).map(shortType);
  const types = isMethod(symbol, table) ? ["void *self", ...declared] : declared;
  const withResult = prototype(["void *result", ...types]);
  // The tag marks a function that returns a std::string, unless it also takes one.
  if (/B5cxx11(E|v$)/.test(symbol.mangled)) return [withResult];
  return declared.some((type) => type.startsWith("std::string"))
    ? [prototype(types), withResult]
    : [prototype(types)];
}
