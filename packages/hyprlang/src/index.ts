export { formatDiagnostic } from "@hyprgraft/user-files";
export { type Diagnostic, type Place, placeOf } from "./diagnostic.ts";
export { applyEdits, type Edit } from "./edit/apply-edits.ts";
export { escapeValue } from "./edit/escape.ts";
export { removeValue, setValue } from "./edit/set-value.ts";
export { evaluateFile, evaluateText, type TextOptions } from "./evaluate/evaluate.ts";
export type { EvaluateOptions } from "./evaluate/reader.ts";
export type * from "./evaluate/statements.ts";
export { lint } from "./lint/lint.ts";
export type { LintOptions } from "./lint/variables.ts";
export { type PluginOption, type PluginOptions, readPluginOptions } from "./plugin-options.ts";
export { type Config, loadConfig, parseConfig } from "./schema/config.ts";
export {
  type Category,
  type Keyword,
  type KeywordCall,
  type Option,
  type Options,
  option,
  type Schema,
  type ValuesOf,
} from "./schema/schema.ts";
export {
  type CategoryInstance,
  categoryInstances,
  type RepeatedCategory,
} from "./schema/special-categories.ts";
export type { Section } from "./schema/store.ts";
export { diskFiles, type FileSystem, memoryFiles } from "./sources/file-system.ts";
export type { SourceFile, Span } from "./syntax/source-file.ts";
export type { Token } from "./syntax/tokens.ts";
export {
  type CategoryNode,
  type LineNode,
  parse,
  print,
  printBytes,
  type SyntaxNode,
  type SyntaxTree,
} from "./syntax/tree.ts";
export { type Gradient, parseColor, parseGradient } from "./values/colors.ts";
export { type Field, type FieldOptions, locateFields, splitFields } from "./values/fields.ts";
export type { Parsed } from "./values/parsed.ts";
export {
  parseBoolean,
  parseFloat32,
  parseInteger,
  parseVec2,
  type Vec2,
} from "./values/scalars.ts";
