// Controls but for tab, bidirectional overrides, and the lone surrogates that stand for stray bytes.
const UNSAFE = /(?!\t)[\p{Cc}\u202a-\u202e\u2066-\u2069\ud800-\udfff]/gu;

function escaped(character: string): string {
  if (character === "\n") return "\\n";
  const code = character.charCodeAt(0);
  const isByte = code <= 0xff || (code >= 0xdc80 && code <= 0xdcff);
  return isByte ? `\\x${(code & 0xff).toString(16).padStart(2, "0")}` : `\\u${code.toString(16)}`;
}

/** Makes outside text safe for a terminal: it can then neither move the cursor nor fake a line. */
export function printable(text: string, { keepLines = false } = {}): string {
  return text.replace(UNSAFE, (found) => (keepLines && found === "\n" ? found : escaped(found)));
}
