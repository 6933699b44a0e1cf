import {
  type Environment,
  type FileWatcher,
  formatDiagnostic,
  watchFiles,
} from "@hyprgraft/user-files";
import { loadConfig } from "../config/load.ts";
import { RELOAD_DEBOUNCE_MS } from "../config/schema.ts";
import { ProfilesError } from "../errors.ts";
import type { Log, ProfilesConfig } from "../model.ts";

interface SourceOptions {
  file: string;
  env: Environment;
  log: Log;
  /** Without it nothing is watched. */
  onSave?(): void;
  onError(error: unknown): void;
}

/** Reads the config, and watches the files that it names even while it is bad. */
export class ConfigSource implements Disposable {
  #debounceMs = RELOAD_DEBOUNCE_MS;
  #watcher: FileWatcher | undefined;

  constructor(private readonly options: SourceOptions) {}

  async read(): Promise<ProfilesConfig> {
    const { file, env, log, onSave, onError } = this.options;
    const { config, diagnostics, files } = await loadConfig(file, { env });
    const debounceMs = config?.reloadDebounceMs ?? this.#debounceMs;
    if (this.#watcher && debounceMs === this.#debounceMs) this.#watcher.update(files);
    else if (onSave) {
      this[Symbol.dispose]();
      this.#watcher = watchFiles(files, onSave, { debounceMs, onError });
    }
    this.#debounceMs = debounceMs;
    if (!config) throw new ProfilesError(diagnostics);
    for (const warning of diagnostics) log.warn(formatDiagnostic(warning));
    return config;
  }

  [Symbol.dispose](): void {
    this.#watcher?.[Symbol.dispose]();
  }
}
