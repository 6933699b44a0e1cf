import type { Evaluation } from "@hyprgraft/hyprlang";
import {
  type Diagnostic,
  type Environment,
  FileError,
  hasErrors,
  type Place,
} from "@hyprgraft/user-files";
import {
  type ConfigDocument,
  isTable,
  type KeyPath,
  withValueAt,
} from "@hyprgraft/user-files/toml";

type Hyprlang = typeof import("@hyprgraft/hyprlang");

interface HyprlangOptions {
  /** From files that the config includes. They win over its TOML. */
  included: ConfigDocument[];
  /** From Hyprland's own config, which the TOML wins over. */
  fromHyprland: ConfigDocument[];
  diagnostics: Diagnostic[];
  watched: string[];
}

const MAX_DEPTH = 64;

/** hyprlang has only text, which the plugin's schema reads. A list is written as in JSON. */
function typed(text: string): unknown {
  try {
    return text.startsWith("[") ? JSON.parse(text) : text;
  } catch {
    return text;
  }
}

/** Each `plugin:NAME:option` of a config, as the table `NAME`. */
function pluginTables({ assignments, root }: Evaluation, { placeOf }: Hyprlang): ConfigDocument {
  let value: unknown = {};
  const places: [KeyPath, () => Place][] = [];
  for (const { path, value: text, file, keySpan } of assignments) {
    const keys = path.startsWith("plugin:") ? path.split(":").slice(1) : [];
    if (keys.length < 2 || keys.length > MAX_DEPTH) continue;
    value = withValueAt(value, keys, typed(text));
    places.push([keys, () => placeOf(file, keySpan)]);
  }
  const locate = (path: KeyPath) => {
    const found = places.findLast(([keys]) =>
      keys.every((key, at) => at >= path.length || key === path[at]),
    );
    return found?.[1]() ?? { file: root.file.path };
  };
  return { file: root.file.path, value: isTable(value) ? value : {}, diagnostics: [], locate };
}

export async function readPluginOptions(files: {
  included: readonly string[];
  hyprlandConf: string | undefined;
  env: Environment;
}): Promise<HyprlangOptions> {
  const { included, hyprlandConf, env } = files;
  const options: HyprlangOptions = { included: [], fromHyprland: [], diagnostics: [], watched: [] };
  if (included.length === 0 && hyprlandConf === undefined) return options;
  const hyprlang = await import("@hyprgraft/hyprlang");
  for (const path of included) {
    const evaluation = hyprlang.evaluateFile(path, { env });
    options.included.push(pluginTables(evaluation, hyprlang));
    options.watched.push(...evaluation.files.keys());
    if (hasErrors(evaluation.diagnostics)) options.diagnostics.push(...evaluation.diagnostics);
  }
  if (hyprlandConf === undefined) return options;
  try {
    // Its mistakes are for Hyprland to report.
    const evaluation = hyprlang.evaluateFile(hyprlandConf, { env });
    options.fromHyprland.push(pluginTables(evaluation, hyprlang));
    options.watched.push(...evaluation.files.keys());
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
  }
  return options;
}
