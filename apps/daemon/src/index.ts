export type { ConfigOptions } from "./config/load.ts";
export { configCandidates, findConfig } from "./config/locations.ts";
export { findProfilesConfig } from "./config/profiles-file.ts";
export { type Daemon, type DaemonOptions, startDaemon } from "./daemon.ts";
export { diagnose, type Finding } from "./doctor/index.ts";
export { ConfigError } from "./errors.ts";
export type { HookList, HookRow } from "./native/command.ts";
export type { TraceBatch, TracedCall, TraceRequest, TraceStart } from "./native/trace.ts";
export { type PluginVerdict, type Validation, validate } from "./validate.ts";
