import { join } from "node:path";
import {
  type Environment,
  FileError,
  readUserFile,
  replaceFile,
  stateFolder,
} from "@hyprgraft/user-files";
import { z } from "zod";

const FORMAT = 1;
const SavedChoices = z.object({
  version: z.literal(FORMAT),
  choices: z.record(z.string(), z.boolean()),
});

function readSaved(file: string): Map<string, boolean> {
  try {
    const { choices } = SavedChoices.parse(JSON.parse(readUserFile(file).text));
    return new Map(Object.entries(choices));
  } catch (error) {
    if (!(error instanceof FileError)) {
      throw new Error(`${file} is damaged, or from a later release. Repair or delete it.`);
    }
    if (error.code === "ENOENT") return new Map();
    throw error;
  }
}

/** What the user has switched on and off, by `PLUGIN/ID`. It outlasts the plugins' reloads. */
export class Choices {
  readonly #file: string;
  #values: Map<string, boolean> | undefined;

  constructor(
    env: Environment,
    private readonly warn: (message: string) => void,
  ) {
    this.#file = join(stateFolder(env), "hooks.json");
  }

  get values(): Map<string, boolean> {
    try {
      this.#values ??= readSaved(this.#file);
    } catch (error) {
      this.#values = new Map();
      this.warn(
        `saved hook settings are ignored: ${error instanceof Error ? error.message : error}`,
      );
    }
    return this.#values;
  }

  /** Makes these, as they are now, hold for later daemons too. */
  save(keys: readonly string[]): void {
    const saved = readSaved(this.#file);
    for (const key of keys) {
      const value = this.values.get(key);
      if (value === undefined) saved.delete(key);
      else saved.set(key, value);
    }
    const content = { version: FORMAT, choices: Object.fromEntries(saved) };
    replaceFile(this.#file, `${JSON.stringify(content, null, 2)}\n`);
  }
}
