export { type CheckOptions, checkConfig } from "./check.ts";
export type { OptionSpec, OptionTable, OptionType } from "./options/spec.ts";
export * from "./runtime/index.ts";
export { optionTable } from "./target.ts";
