export type { CommandInfo } from "./commands.ts";
export { type ConfigSection, type ReadConfig, readConfig } from "./config.ts";
export { CommandError, PluginError, UnknownCommandError } from "./errors.ts";
export { checkSyntax } from "./file/check-syntax.ts";
export { type HostOptions, PluginHost, type PluginInfo } from "./host.ts";
export type { LogEntry, Logger, LogLevel } from "./log.ts";
export {
  type Cleanup,
  type CommandHandler,
  type CommandOptions,
  type CommandOutput,
  type CommandWrapper,
  type ConfigOf,
  definePlugin,
  defineService,
  type PluginContext,
  type PluginDefinition,
  type Service,
} from "./plugin.ts";
export type { Reconfigured } from "./slot.ts";
