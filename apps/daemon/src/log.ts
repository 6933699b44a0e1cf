import { openSync, writeSync } from "node:fs";
import type { LogEntry } from "@hyprgraft/plugin-host";
import { FileError, printable } from "@hyprgraft/user-files";

export interface LogOptions {
  debug?: boolean;
  /** Gets a copy of every line. */
  file?: string;
  color?: boolean;
}

const STDERR = 2;
const COLORS = { debug: 2, info: 36, warn: 33, error: 31 };

/** The name under which the daemon itself logs. */
export const DAEMON = "hyprgraft";

function openLogFile(file: string): number {
  try {
    return openSync(file, "a", 0o600);
  } catch (error) {
    throw new FileError("write", file, error);
  }
}

function writeLine(descriptor: number, line: string): void {
  try {
    writeSync(descriptor, `${line}\n`);
  } catch {
    // A full disk or a closed terminal costs the log, not the session.
  }
}

export class Log {
  readonly #options: LogOptions;
  readonly #file: number | undefined;
  readonly #followers = new Set<(entry: LogEntry) => void>();

  constructor(options: LogOptions = {}) {
    this.#options = options;
    this.#file = options.file === undefined ? undefined : openLogFile(options.file);
  }

  write(entry: LogEntry): void {
    const { level, plugin, message } = entry;
    if (level === "debug" && !this.#options.debug) return;
    // Indented, so that a line break in outside text cannot pass for another entry.
    const text = `${printable(plugin)}: ${printable(message, { keepLines: true }).replaceAll("\n", "\n  ")}`;
    const label = this.#options.color ? `\x1b[${COLORS[level]}m${level}\x1b[0m` : level;
    writeLine(STDERR, `${label} ${text}`);
    if (this.#file !== undefined)
      writeLine(this.#file, `${new Date().toISOString()} ${level} ${text}`);
    for (const follower of this.#followers) follower(entry);
  }

  say(level: LogEntry["level"], message: string): void {
    this.write({ level, plugin: DAEMON, message, failure: level === "error" });
  }

  follow(follower: (entry: LogEntry) => void): () => void {
    const guarded = (entry: LogEntry) => {
      try {
        follower(entry);
      } catch {
        // Logging this would call it again.
      }
    };
    this.#followers.add(guarded);
    return () => this.#followers.delete(guarded);
  }
}
