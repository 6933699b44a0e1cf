export { agentPath } from "./agent-file.ts";
export type * from "./api.ts";
export { attach } from "./attach.ts";
export type { Bytes } from "./code/byte-pattern.ts";
export { NativeError, type NativeErrorCode } from "./errors.ts";
export { attachToHyprland, type HyprlandOptions, whyUnsupported } from "./hyprland.ts";
export type { Place } from "./process/locate.ts";
export type { Memory } from "./process/memory.ts";
export { guessSignatures } from "./signature/guess.ts";
export type {
  ArgumentsOf,
  NativeValue,
  ResultOf,
  SmartPointer,
  ValueOf,
} from "./signature/infer.ts";
export { readSymbolTable } from "./symbols/read-symbol-table.ts";
export type { NativeSymbol, SymbolQuery, SymbolTable } from "./symbols/symbol-table.ts";
