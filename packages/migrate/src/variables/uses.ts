import type { Piece, Valued } from "@hyprgraft/hyprlang";

/** A variable, an environment variable or a sum, and its place in an expanded value. */
export interface Use {
  piece: Piece;
  start: number;
  end: number;
}

/** What an environment variable that is not set now leaves in a value. */
const UNSET = /\$[A-Z][A-Z\d_]*\b/g;

export const mayHoldVariables = ({ rawValue }: Valued) =>
  rawValue.includes("$") || rawValue.includes("{{");

function unsetUses({ piece, start }: Use): Use[] {
  return [...piece.text.matchAll(UNSET)].map(({ 0: text, index }) => ({
    piece: { ...piece, kind: "environment", name: text.slice(1), text },
    start: start + index,
    end: start + index + text.length,
  }));
}

/**
 * `withUnset` counts each leftover `$NAME` as an environment variable. The session may well set
 * one that the terminal of the migration lacks, and only a command has a shell to expand it.
 */
export function usesIn(pieces: readonly Piece[], withUnset: boolean, offset = 0): Use[] {
  let end = offset;
  return pieces.flatMap((piece) => {
    const use = { piece, start: end, end: end + piece.text.length };
    end = use.end;
    if (piece.kind === "literal") return withUnset ? unsetUses(use) : [];
    return withUnset && piece.text.search(UNSET) >= 0 ? innerUses(use, true) : [use];
  });
}

/** The uses inside a variable's own value, for when the variable cannot stand as a whole. */
export function innerUses({ piece, start }: Use, withUnset = false): Use[] {
  if (piece.kind !== "variable" || piece.definition.value !== piece.text) return [];
  return usesIn(piece.definition.pieces, withUnset, start);
}
