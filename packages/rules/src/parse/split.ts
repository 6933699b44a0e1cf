/** Splits as Hyprland splits a rule: `\,` is a plain comma, and a last separator adds no piece. */
export function splitPieces(text: string, separator: "," | ";"): string[] {
  const parts = text.split(separator);
  if (!text.includes("\\") && parts.at(-1) !== "") return parts.map((part) => part.trim());
  const pieces: string[] = [];
  let carried = "";
  const last = parts.pop() ?? "";
  for (const part of parts) {
    const endsInBackslash = part.endsWith("\\");
    carried += endsInBackslash ? part.slice(0, -1) : part;
    if (endsInBackslash && !part.endsWith("\\\\")) {
      carried += separator;
      continue;
    }
    pieces.push(carried.trim());
    carried = "";
  }
  if (carried + last !== "") pieces.push((carried + last).trim());
  return pieces;
}

/** Only the first space separates: any further one belongs to the value. */
export function nameAndValue(piece: string): [name: string, value: string | undefined] {
  const space = piece.indexOf(" ");
  return space < 0 ? [piece, undefined] : [piece.slice(0, space), piece.slice(space + 1)];
}
