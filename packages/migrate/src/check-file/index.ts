export { type CheckFileOptions, checkFile, type FileCheck } from "./check-file.ts";
export { PROGRAMS, type Program } from "./program.ts";
