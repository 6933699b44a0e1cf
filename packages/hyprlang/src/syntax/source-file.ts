/** A stretch of a file's text, in UTF-16 code units. `end` is exclusive. */
export interface Span {
  file: string;
  start: number;
  end: number;
}

export interface SourceFile {
  /** Absolute for a file on disk; any name for a fragment. */
  readonly path: string;
  readonly text: string;
}
