import { skipSpace, skipSpaceBack } from "../syntax/whitespace.ts";

export interface Field {
  text: string;
  /** Its place in the value, ready for a statement's `spanOf`. */
  start: number;
  end: number;
}

export interface FieldOptions {
  /** The most fields to make. The last one takes all the rest, separators included. */
  limit?: number;
  /** One character; a comma by default. */
  separator?: string;
  dropEmpty?: boolean;
}

/** Splits a keyword's value into trimmed fields, as the Hypr programs do. */
export function splitFields(value: string, options?: FieldOptions): string[] {
  return locateFields(value, options).map((field) => field.text);
}

/** `splitFields`, with the place of each field. */
export function locateFields(value: string, options: FieldOptions = {}): Field[] {
  const { limit = Infinity, separator = ",", dropEmpty = false } = options;
  const fields: Field[] = [];
  if (value === "") return fields;
  for (let from = 0; from <= value.length; ) {
    const found = value.indexOf(separator, from);
    if (dropEmpty && found === from) {
      from++;
      continue;
    }
    const to = found < 0 || fields.length + 1 >= limit ? value.length : found;
    const start = skipSpace(value, from, to);
    const end = skipSpaceBack(value, start, to);
    if (end > start || !dropEmpty) fields.push({ text: value.slice(start, end), start, end });
    from = to + 1;
  }
  return fields;
}
