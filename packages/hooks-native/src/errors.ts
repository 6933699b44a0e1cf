export type NativeErrorCode =
  | "unsupported"
  | "no-agent"
  | "permission-denied"
  | "detached"
  | "bad-elf"
  | "bad-pattern"
  | "bad-signature"
  | "bad-value"
  | "bad-address"
  | "not-found"
  | "ambiguous"
  | "unhookable"
  | "unexpected-bytes"
  | "overlap"
  | "too-slow"
  | "original-threw";

/** Every failure that this package reports. `code` is stable; the message is for people. */
export class NativeError extends Error {
  override readonly name = "NativeError";

  constructor(
    readonly code: NativeErrorCode,
    message: string,
  ) {
    super(message);
  }
}

export const hex = (value: number | bigint) => `0x${value.toString(16)}`;

export const asError = (thrown: unknown) =>
  thrown instanceof Error ? thrown : new Error(String(thrown));
