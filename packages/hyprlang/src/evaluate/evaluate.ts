import { type EvaluateOptions, Reader } from "./reader.ts";
import type { Evaluation } from "./statements.ts";

export interface TextOptions extends EvaluateOptions {
  /** The name in diagnostics, and where relative sources start. By default "<text>". */
  path?: string;
  /** Variables that are defined before the text, by name without the `$`. */
  variables?: Readonly<Record<string, string>>;
}

/** Reads a file and all that it sources. It runs nothing and never throws: see `diagnostics`. */
export function evaluateFile(path: string, options: EvaluateOptions = {}): Evaluation {
  return new Reader(options).readFile(path);
}

/** `evaluateFile` for text: a whole config, a fragment, or one line sent at run time. */
export function evaluateText(text: string, options: TextOptions = {}): Evaluation {
  return startReader(options).readText({ path: options.path ?? "<text>", text });
}

export function startReader(options: TextOptions): Reader {
  const reader = new Reader(options);
  for (const [name, value] of Object.entries(options.variables ?? {}))
    reader.predefine(name, value);
  return reader;
}
