/** A C++ parameter list can fill several lines, so each becomes `(...)`. The names all stay. */
export function shortSignature(signature: string): string {
  let short = "";
  let depth = 0;
  for (const [token] of signature.matchAll(/\(anonymous namespace\)|\(\)|./gs)) {
    if (depth === 0) short += token === "(" ? "(...)" : token;
    if (token === "(") depth++;
    if (token === ")" && depth > 0) depth--;
  }
  return short;
}
