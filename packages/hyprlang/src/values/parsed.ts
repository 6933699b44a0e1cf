/** A value, or why the text is not one. */
export type Parsed<T> = { ok: true; value: T } | { ok: false; error: string };

export function accept<T>(value: T): Parsed<T> {
  return { ok: true, value };
}

export function refuse(error: string): Parsed<never> {
  return { ok: false, error };
}

/** Text for a message: in quotes, and cut short if it is long. */
export function quote(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 57)}...` : text}"`;
}
