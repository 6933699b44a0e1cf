/** A mistake in a template, found while parsing it or while running it. */
export class TemplateError extends Error {
  override name = "TemplateError";
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;

  constructor(
    message: string,
    source: string,
    readonly offset: number,
    readonly hint?: string,
  ) {
    super(message);
    const before = source.slice(0, offset);
    this.line = before.split("\n").length;
    this.column = offset - before.lastIndexOf("\n");
  }
}

/** Thrown by code that does not know its place in the source; the interpreter adds that. */
export class ValueError extends Error {
  constructor(
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}
