/** Replaces a stretch of text. With `start` equal to `end`, it inserts. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** Makes all edits at once, each by its place in the original. Everything else stays as it is. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < done || edit.end < edit.start || edit.end > text.length) {
      throw new RangeError(
        `the edit of ${edit.start}..${edit.end} overlaps another, or is outside the text`,
      );
    }
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}
