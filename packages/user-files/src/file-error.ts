import type { Diagnostic } from "./diagnostic.ts";

const CAUSES: Record<string, [cause: string, hint: string]> = {
  ENOENT: ["it does not exist", "Check the path."],
  ENOTDIR: ["a part of its path is not a folder", "Check the path."],
  EISDIR: ["it is a folder", "Name a file."],
  EACCES: ["permission is denied", "Check the permissions of the file and its folder."],
  EPERM: ["permission is denied", "Check the permissions of the file and its folder."],
  EROFS: ["the file system is read-only", "Choose a place that can be written."],
  ENOSPC: ["the disk is full", "Free some space and try again."],
  EDQUOT: ["the disk quota is used up", "Free some space and try again."],
  ELOOP: ["its symbolic links form a loop", "Point the link at a real file."],
  ENAMETOOLONG: ["its name is too long", "Check the path."],
  EFBIG: ["it is larger than the limit of 16 MiB", "Split it into smaller files."],
  ENODEV: ["it is not a regular file", "Name a regular file."],
};

export function systemCode(error: unknown): string | undefined {
  const code = error instanceof Error && "code" in error ? error.code : undefined;
  return typeof code === "string" ? code : undefined;
}

/** A file that could not be read or written, with the cause in words. */
export class FileError extends Error {
  override readonly name = "FileError";
  /** The system's code, such as `ENOENT`. */
  readonly code: string;
  readonly hint: string | undefined;

  constructor(
    readonly action: "read" | "write",
    readonly path: string,
    cause: unknown,
  ) {
    const code = typeof cause === "string" ? cause : (systemCode(cause) ?? "EIO");
    const [reason, hint] = CAUSES[code] ?? [cause instanceof Error ? cause.message : code];
    super(`cannot ${action} ${path}: ${reason}`, { cause });
    this.code = code;
    this.hint = hint;
  }

  toDiagnostic(): Diagnostic {
    const code = this.code === "ENOENT" ? "missing-file" : `cannot-${this.action}`;
    return { severity: "error", code, message: this.message, hint: this.hint };
  }
}
