import { type Diagnostic, FileError, formatDiagnostic } from "@hyprgraft/user-files";

/** A mistake in the user's files or request. Its message is ready to print. */
export class ProfilesError extends Error {
  override readonly name = "ProfilesError";

  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map((diagnostic) => formatDiagnostic(diagnostic)).join("\n"));
  }
}

export function refusal(code: string, message: string, hint?: string): ProfilesError {
  return new ProfilesError([{ severity: "error", code, message, hint }]);
}

export function describeError(error: unknown): string {
  if (error instanceof FileError && error.hint) return `${error.message}. ${error.hint}`;
  return error instanceof Error ? error.message : String(error);
}
