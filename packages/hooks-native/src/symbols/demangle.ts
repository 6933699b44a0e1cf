import { createRequire } from "node:module";
import type Koffi from "koffi";

let cxaDemangle: ((name: string, ...unused: null[]) => string | null) | undefined;

const STD_STRING =
  /std::(?:__cxx11::)?basic_string<char, std::char_traits<char>, std::allocator<char> >( (?=>))?/g;

function loadDemangler() {
  // Required here, so that importing this package loads no native code.
  const koffi: typeof Koffi = createRequire(import.meta.url)("koffi");
  return koffi
    .load("libstdc++.so.6")
    .func("__cxa_demangle", koffi.disposable("str"), ["str", "void *", "void *", "void *"]);
}

/** A C++ signature as the ABI's demangler writes it, with `std::string` spelled short. */
export function demangle(mangled: string): string {
  if (!mangled.startsWith("_Z")) return mangled;
  cxaDemangle ??= loadDemangler();
  return shorten(cxaDemangle(mangled, null, null, null) ?? mangled);
}

export const shorten = (signature: string) =>
  signature.replace(STD_STRING, "std::string").replaceAll("[abi:cxx11]", "");

/** `A::f` from `int A::f<char>(char) const`. */
export function nameOf(signature: string): string {
  let name = "";
  let depth = 0;
  const tokens = /\(anonymous namespace\)|\boperator(?:\(\)|\b[^(]*)|[^<>() ]+?(?=\b)|./g;
  for (const [token] of signature.matchAll(tokens)) {
    if (token === "(" && depth === 0) break;
    if (token === "<") depth++;
    else if (token === ">") depth--;
    else if (depth === 0) name = token === " " && !name.endsWith("for") ? "" : name + token;
  }
  return name;
}
