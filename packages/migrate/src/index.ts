export { type CheckOptions, checkConfig } from "./check.ts";
export type { Finding } from "./findings.ts";
export { type LuaFile, type MigrateOptions, type Migration, migrateConfig } from "./migrate.ts";
export type { OptionSpec, OptionTable, OptionType } from "./options/spec.ts";
export type { Cause } from "./problem.ts";
export * from "./runtime/index.ts";
export type { ScriptCall } from "./scripts.ts";
export { optionTable } from "./target.ts";
export { OverwriteError, type WrittenFile, writeMigration } from "./write.ts";
