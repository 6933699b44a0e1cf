import type { Span } from "./syntax/source-file.ts";

export interface Diagnostic {
  severity: "error" | "warning";
  code: string;
  message: string;
  span: Span;
  hint?: string;
}
