import { dirname } from "node:path";
import {
  type Diagnostic,
  type Environment,
  expandPath,
  FileError,
  readUserFile,
} from "@hyprgraft/user-files";
import {
  type ConfigDocument,
  checkValue,
  isTable,
  type KeyPath,
  valueAt,
} from "@hyprgraft/user-files/toml";
import { z } from "zod";
import { describeError } from "../errors.ts";
import { templateMistakes } from "../render/render-profile.ts";

/** What a config points to outside its own syntax. */
export interface References {
  /** By `config_file` as written. A file that cannot be read has no text. */
  files: Map<string, { path: string; text?: string }>;
  regexes: Map<string, (value: string) => boolean>;
  diagnostics: Diagnostic[];
}

function profilePaths({ value }: ConfigDocument): KeyPath[] {
  const names = isTable(value.profiles) ? Object.keys(value.profiles) : [];
  return [...names.map((name) => ["profiles", name]), ["fallback_profile"]];
}

function readProfileFile(
  document: ConfigDocument,
  at: KeyPath,
  found: References,
  env: Environment,
) {
  const written = valueAt(document.value, [...at, "config_file"]);
  if (typeof written !== "string" || written === "") return;
  const path = expandPath(written, { env, base: dirname(document.file) });
  try {
    const text = readUserFile(path).text.replaceAll("\r\n", "\n");
    found.files.set(written, { path, text });
    if (valueAt(document.value, [...at, "config_file_type"]) !== "template") return;
    // hyprdynamicmonitors does not look at the fallback's template until it is needed.
    const severity = at[0] === "fallback_profile" ? "warning" : "error";
    for (const mistake of templateMistakes(path, text)) {
      const told = found.diagnostics.some(({ file }) => file === path);
      if (!told) found.diagnostics.push({ ...mistake, severity });
    }
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    found.files.set(written, { path });
    found.diagnostics.push({ ...error.toDiagnostic(), ...document.locate([...at, "config_file"]) });
  }
}

async function compileRegexes(document: ConfigDocument, at: KeyPath, found: References) {
  const rules = valueAt(document.value, [...at, "conditions", "required_monitors"]);
  for (const [index, rule] of (Array.isArray(rules) ? rules : []).entries()) {
    for (const field of ["name", "description"]) {
      const pattern = valueAt(rule, [field]);
      const flag = valueAt(rule, [`match_${field}_using_regex`]);
      if (typeof pattern !== "string" || !isSwitchedOn(flag)) continue;
      const { RE2JS } = await import("re2js");
      try {
        const regex = RE2JS.compile(pattern);
        found.regexes.set(pattern, (value) => regex.matcher(value).find());
      } catch (error) {
        found.diagnostics.push({
          severity: "error",
          code: "invalid-regex",
          message: describeError(error),
          hint: "The syntax is Go's (RE2): no look-around and no back-references.",
          ...document.locate([...at, "conditions", "required_monitors", index, field]),
        });
      }
    }
  }
}

function isSwitchedOn(flag: unknown): boolean {
  const checked = checkValue(z.boolean(), flag);
  return checked.ok && checked.value;
}

/** Works on the unchecked document, so that these mistakes come together with the schema's. */
export async function checkReferences(document: ConfigDocument, env: Environment) {
  const found: References = { files: new Map(), regexes: new Map(), diagnostics: [] };
  for (const at of profilePaths(document)) {
    readProfileFile(document, at, found, env);
    await compileRegexes(document, at, found);
  }
  return found;
}
