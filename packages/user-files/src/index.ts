export { closestMatch, didYouMean } from "./closest-match.ts";
export {
  type Diagnostic,
  type FormatOptions,
  formatDiagnostic,
  hasErrors,
  type Place,
  placeAt,
} from "./diagnostic.ts";
export { type DecodedText, decodeText, type Encoding, encodeText } from "./encoding.ts";
export {
  configHome,
  type Environment,
  expandPath,
  homeFolder,
  stateFolder,
} from "./expand-path.ts";
export { FileError } from "./file-error.ts";
export { findProgram } from "./find-program.ts";
export { printable } from "./printable.ts";
export { MAX_FILE_BYTES, readUserBytes, readUserFile } from "./read-file.ts";
export { backUpFile, type ReplaceOptions, replaceFile } from "./replace-file.ts";
export { type FileWatcher, watchFiles } from "./watch-files.ts";
