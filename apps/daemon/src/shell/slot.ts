/** Protects text from one reading by a shell, or throws the reason why it cannot. */
export type Quoter = (text: string) => string;

/** Where a value goes. It has a quoter for each time that it will be read, the first reading first. */
export interface Slot {
  readonly name: string;
  readonly quoters: Quoter[];
}

/** One character of the user's line, or a slot. */
export type Token = string | Slot;

export function protect(tokens: readonly Token[], quoter: Quoter) {
  for (const token of tokens) if (typeof token !== "string") token.quoters.push(quoter);
}

/** The tokens as text, with a NUL for each slot so that no keyword matches across one. */
export function spell(tokens: readonly Token[]) {
  return tokens.map((token) => (typeof token === "string" ? token : "\0")).join("");
}
