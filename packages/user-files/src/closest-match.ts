import { distance } from "fastest-levenshtein";

const LONGEST_NAME = 200;

const fold = (name: string) => name.toLowerCase().replace(/[-_ ]/g, "");

/** The known name that `word` is most likely a misspelling of, if any is near enough. */
export function closestMatch(word: string, known: Iterable<string>): string | undefined {
  if (word.length > LONGEST_NAME) return undefined;
  const wanted = fold(word);
  let best: string | undefined;
  // Two swapped letters cost two edits, so all but the shortest words are allowed that much.
  let limit = wanted.length <= 3 ? 1 : Math.max(2, Math.floor(wanted.length / 3));
  for (const name of known) {
    const candidate = fold(name);
    if (name === word || Math.abs(candidate.length - wanted.length) > limit) continue;
    const edits = distance(wanted, candidate);
    if (edits > limit) continue;
    best = name;
    limit = edits - 1;
  }
  return best;
}

export function didYouMean(word: string, known: Iterable<string>): string | undefined {
  const guess = closestMatch(word, known);
  return guess === undefined ? undefined : `Did you mean "${guess}"?`;
}
