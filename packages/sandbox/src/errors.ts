export type SandboxErrorCode =
  /** No fitting Hyprland is on PATH, and none could be unpacked. */
  | "unavailable"
  | "invalid-option"
  /** Hyprland, or a program run beside it, ended or refused. */
  | "failed"
  | "timeout";

export class SandboxError extends Error {
  override name = "SandboxError";

  constructor(
    readonly code: SandboxErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
