/**
 * Text as it must be written after "=" to be read back the same. hyprlang cannot escape `$`, so a
 * defined `$name` still expands; nor can it keep a line break, or space at either end.
 */
export function escapeValue(text: string): string {
  if (text.includes("\n")) throw new RangeError("a hyprlang value cannot hold a line break");
  const escaped = text
    .replace(/\\(?=[\\{}])|\{(?=\{)/g, "\\$&")
    // The character after an escaped hash is taken as it is, even another hash.
    .replace(/##?/g, "#$&");
  // At the very end of a line, a backslash would continue it.
  return escaped.endsWith("\\") ? `${escaped} ` : escaped;
}
