const PIECE = /\[!?\]?[^\]]*\]|./gsu;

function inSet(set: string, character: string) {
  const code = (text = "") => text.codePointAt(0) ?? 0;
  return [...set.matchAll(/(.)(?:-(.))?/gsu)].some(
    ([, first, last = first]) => code(first) <= code(character) && code(character) <= code(last),
  );
}

function accepts(piece: string, character: string) {
  if (!piece.startsWith("[") || piece === "[") return piece === "?" || piece === character;
  const negated = piece.startsWith("[!");
  return inSet(piece.slice(negated ? 2 : 1, -1), character) !== negated;
}

/** Matches the whole text against `*`, `?`, `[a-z]` and `[!a-z]`, with no path rules or escapes. */
export function matchesGlob(pattern: string, text: string): boolean {
  const characters = [...text];
  // For each length, whether the pieces so far match that much of the text.
  let matched = [true, ...characters.map(() => false)];
  for (const piece of pattern.match(PIECE) ?? []) {
    const shortest = matched.indexOf(true);
    if (shortest < 0) return false;
    matched =
      piece === "*"
        ? matched.map((_, length) => length >= shortest)
        : [false, ...characters.map((one, index) => !!matched[index] && accepts(piece, one))];
  }
  return matched.at(-1) === true;
}
