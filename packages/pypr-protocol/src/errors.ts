export const ExitCode = { done: 0, usage: 1, environment: 2, noDaemon: 3, failed: 4 } as const;
export type ExitCode = (typeof ExitCode)[keyof typeof ExitCode];

const EXIT_CODES = {
  "too-long": ExitCode.usage,
  "no-socket-path": ExitCode.environment,
  "already-running": ExitCode.environment,
  "cannot-listen": ExitCode.environment,
  "no-daemon": ExitCode.noDaemon,
  "command-failed": ExitCode.failed,
};
export type ProtocolErrorCode = keyof typeof EXIT_CODES;

export class ProtocolError extends Error {
  override name = "ProtocolError";
  /** What a command-line client exits with. */
  readonly exitCode: ExitCode;

  constructor(
    readonly code: ProtocolErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
    this.exitCode = EXIT_CODES[code];
  }
}
