export type { Diagnostic } from "./diagnostic.ts";
export type * from "./evaluate/statements.ts";
export type { SourceFile, Span } from "./syntax/source-file.ts";
