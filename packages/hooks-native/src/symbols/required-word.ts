/** Words that the demangler writes although the mangled name does not spell them out. */
const SYNTHESISED = [
  "std allocator basic_string basic_istream basic_ostream basic_iostream char_traits",
  "const volatile restrict unsigned signed void bool wchar_t char8_t char16_t char32_t short long",
  "int __int128 float __float128 _float bfloat16_t double decimal half decltype nullptr auto true",
  "false noexcept throw operator new delete co_await sizeof alignof static_cast dynamic_cast",
  "const_cast reinterpret_cast this lambda unnamed type anonymous namespace default arg parm string",
  "literal clone abi vtable vtt construction typeinfo name guard variable reference temporary",
  "non virtual thunk covariant return tls init wrapper function transaction template parameter",
  "object hidden alias for to in __vector _complex _imaginary initializer module friend requires",
].join(" ");

/** The longest piece of `text` that must also stand in the mangled name, in lower case. */
export function requiredWord(text: string): string | undefined {
  // Digits may be the demangler's, as in "{lambda()#2}" or the template argument "1000l".
  const words = text.toLowerCase().match(/(?<![0-9])[a-z_]{3,}/g) ?? [];
  return words.filter((word) => !SYNTHESISED.includes(word)).sort((a, b) => b.length - a.length)[0];
}

/** What every match of `pattern` contains, with spaces in place of all that may vary. */
export function literalParts(pattern: RegExp): string {
  const tokens =
    /\\(?:[pPu]\{[^}]*\}|k<[^>]*>|u[0-9a-fA-F]{4}|x[0-9a-fA-F]{2}|c.|.)|\[(?:\\.|[^\]])*\]|\{[^}]*\}|./gs;
  if (pattern.flags.includes("v")) return "";
  let literal = "";
  let depth = 0;
  for (const [token] of pattern.source.matchAll(tokens)) {
    if (token === "|" && depth === 0) return "";
    if (token === "(") depth++;
    if (token === ")") depth--;
    if (/^[?*{]/.test(token)) literal = literal.slice(0, -1);
    literal += depth === 0 && /^\w$/.test(token) ? token : " ";
  }
  return literal;
}
