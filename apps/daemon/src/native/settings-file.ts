import { type Diagnostic, FileError, readUserFile } from "@hyprgraft/user-files";
import { checkValue, parseToml } from "@hyprgraft/user-files/toml";
import { z } from "zod";

/** No spaces, which would split it on the way to the daemon, and no `/`, which names its plugin. */
export const SETTING_ID = /^[\w.:-]+$/;

export const DeclaredSetting = z.object({
  id: z.string().regex(SETTING_ID, "An id has letters, digits and _ . : - only"),
  name: z.string().optional(),
  description: z.string().default(""),
  default: z.boolean().default(true),
});
export type DeclaredSetting = z.output<typeof DeclaredSetting>;

const DeclaredSettings = z.array(DeclaredSetting).default([]);

interface SettingsFile {
  /** Undefined if the file has mistakes. */
  settings: DeclaredSetting[] | undefined;
  diagnostics: Diagnostic[];
}

/** The `[[setting]]` tables of a file. All else is left alone: it may be the daemon's config too. */
export function readSettingsFile(file: string): SettingsFile {
  let text: string;
  try {
    text = readUserFile(file).text;
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    if (error.code === "ENOENT") return { settings: [], diagnostics: [] };
    const { message, hint } = error;
    const unreadable: Diagnostic = { severity: "error", code: "cannot-read", message, hint };
    return { settings: undefined, diagnostics: [unreadable] };
  }
  const { value, diagnostics, locate } = parseToml(text, file);
  if (diagnostics.length > 0) return { settings: undefined, diagnostics };
  const checked = checkValue(DeclaredSettings, value.setting, { path: ["setting"], locate });
  if (!checked.ok) return { settings: undefined, diagnostics: checked.diagnostics };

  const repeats = checked.value.flatMap(({ id }, index, all): Diagnostic[] => {
    if (all.findIndex((other) => other.id === id) === index) return [];
    const message = `the setting "${id}" is declared twice`;
    const place = locate(["setting", index, "id"]);
    return [
      { severity: "error", code: "duplicate-setting", message, hint: "Remove one.", ...place },
    ];
  });
  return {
    settings: repeats.length > 0 ? undefined : checked.value,
    diagnostics: [...checked.diagnostics, ...repeats],
  };
}
