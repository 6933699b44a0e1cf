export { type Diagnostic, type Place, placeOf } from "./diagnostic.ts";
export { applyEdits, type Edit } from "./edit/apply-edits.ts";
export { escapeValue } from "./edit/escape.ts";
export { evaluateFile, evaluateText, type TextOptions } from "./evaluate/evaluate.ts";
export type { EvaluateOptions } from "./evaluate/reader.ts";
export type * from "./evaluate/statements.ts";
export {
  type CategoryInstance,
  categoryInstances,
  type RepeatedCategory,
} from "./schema/special-categories.ts";
export { diskFiles, type FileSystem, memoryFiles } from "./sources/file-system.ts";
export type { SourceFile, Span } from "./syntax/source-file.ts";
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
