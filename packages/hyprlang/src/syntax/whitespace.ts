/** C's `isspace`. JavaScript's own `trim` also takes no-break spaces, which hyprlang keeps. */
function isSpace(code: number): boolean {
  return code === 32 || (code >= 9 && code <= 13);
}

export function skipSpace(text: string, start: number, end: number): number {
  let index = start;
  while (index < end && isSpace(text.charCodeAt(index))) index++;
  return index;
}

export function skipSpaceBack(text: string, start: number, end: number): number {
  let index = end;
  while (index > start && isSpace(text.charCodeAt(index - 1))) index--;
  return index;
}

export function trim(text: string): string {
  const start = skipSpace(text, 0, text.length);
  return text.slice(start, skipSpaceBack(text, start, text.length));
}

export function splitWords(text: string): string[] {
  return text.split(/[ \t-\r]+/).filter((word) => word !== "");
}
