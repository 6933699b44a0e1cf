export type IpcErrorCode =
  /** No compositor was found, or it is not clear which one is meant. */
  | "no-instance"
  /** The socket could not be reached, or closed early. */
  | "connection"
  | "timeout"
  /** The compositor answered with an error. */
  | "rejected"
  /** The compositor's answer could not be read. */
  | "bad-reply"
  /** This version or config language cannot do it. */
  | "unsupported"
  | "unknown-dispatcher"
  | "invalid-argument"
  /** The connection or scope was disposed. */
  | "closed";

interface IpcErrorDetails {
  request?: string;
  reply?: string;
  cause?: unknown;
}

/** Every failure of this package. Tell them apart by `code`. */
export class IpcError extends Error {
  override readonly name = "IpcError";
  /** What was sent, if it came to that. */
  readonly request: string | undefined;
  /** What the compositor answered, if it did. */
  readonly reply: string | undefined;

  constructor(
    readonly code: IpcErrorCode,
    message: string,
    details: IpcErrorDetails = {},
  ) {
    super(message, "cause" in details ? { cause: details.cause } : undefined);
    this.request = details.request;
    this.reply = details.reply;
  }
}
