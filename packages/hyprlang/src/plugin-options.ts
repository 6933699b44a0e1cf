import { type Diagnostic, type Place, placeOf } from "./diagnostic.ts";
import { evaluateFile } from "./evaluate/evaluate.ts";
import type { EvaluateOptions } from "./evaluate/reader.ts";

export interface PluginOption {
  /** What follows `plugin:NAME:`, split at each colon. */
  path: string[];
  /** Expanded, and not yet given a type. */
  value: string;
  keyPlace: Required<Place>;
  valuePlace: Required<Place>;
}

export interface PluginOptions {
  /** Each plugin's lines in order. An option may be set twice; in hyprlang the last one wins. */
  plugins: Map<string, PluginOption[]>;
  /** Every file that was read, and any that a `source` names but does not exist: what to watch. */
  files: string[];
  diagnostics: readonly Diagnostic[];
}

/** Finds `plugin:NAME:option = value`, inline or in blocks, in a file and all that it sources. */
export function readPluginOptions(file: string, options: EvaluateOptions = {}): PluginOptions {
  const { assignments, statements, files, diagnostics } = evaluateFile(file, options);
  const plugins = new Map<string, PluginOption[]>();
  for (const statement of assignments) {
    if (!statement.path.startsWith("plugin:")) continue;
    const [, name = "", ...path] = statement.path.split(":");
    if (path.length === 0) continue;
    const found = plugins.get(name) ?? [];
    plugins.set(name, found);
    found.push({
      path,
      value: statement.value,
      keyPlace: placeOf(statement.file, statement.keySpan),
      valuePlace: placeOf(statement.file, statement.valueSpan),
    });
  }
  const awaited = statements.flatMap((statement) => {
    const isMissing =
      statement.kind === "source" && statement.active && statement.inclusions.length === 0;
    return isMissing && !/[*?[]/.test(statement.value) ? [statement.pattern] : [];
  });
  return { plugins, files: [...new Set([...files.keys(), ...awaited])], diagnostics };
}
