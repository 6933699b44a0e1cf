export type LogLevel = "debug" | "info" | "warn" | "error";

/** Takes what `console.log` takes. An error is written with its place in the plugin's source. */
export type Logger = Record<LogLevel, (...values: unknown[]) => void>;

export interface LogEntry {
  level: LogLevel;
  plugin: string;
  message: string;
  /** Set when the host reports that the plugin failed, as opposed to the plugin's own logging. */
  failure?: boolean;
}
