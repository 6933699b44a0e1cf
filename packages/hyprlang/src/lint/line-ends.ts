import type { Diagnostic } from "../diagnostic.ts";
import type { Evaluation } from "../evaluate/statements.ts";
import { warn } from "./warn.ts";

/** Only a line feed ends a line, so a file with carriage returns alone is one long line. */
export function lintLineEnds({ files }: Evaluation): Diagnostic[] {
  return [...files.values()].flatMap((file) => {
    const start = file.text.search(/\r[^\r\n]/);
    if (start < 0) return [];
    const problem = {
      code: "lone-carriage-return",
      message: "a carriage return does not end a line, so what follows is part of this one",
      hint: "Save the file with LF line endings.",
    };
    return warn({ file, span: { file: file.path, start, end: start + 1 } }, problem);
  });
}
