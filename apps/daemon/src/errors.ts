import type { Diagnostic } from "@hyprgraft/user-files";

/** The config cannot be read or parsed, so there is nothing to start with. */
export class ConfigError extends Error {
  override readonly name = "ConfigError";

  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super("the config has errors");
  }
}
