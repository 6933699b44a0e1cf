import { resolve } from "node:path";
import { type ConfigSection, readConfig } from "@hyprgraft/plugin-host";
import { type Diagnostic, type Environment, hasErrors } from "@hyprgraft/user-files";
import { type ConfigDocument, type Table, valueAt } from "@hyprgraft/user-files/toml";
import { readPluginOptions } from "./hyprlang-options.ts";
import { configCandidates, findConfig, findProfiles } from "./locations.ts";
import { locateInMerged, mergeTables } from "./merge.ts";
import { findPlugin, type PluginSource, sourceId } from "./plugin-sources.ts";
import { type ConfigTree, readTree } from "./read-tree.ts";
import { CORE, CoreOptions } from "./schema.ts";

export interface ConfigOptions {
  /** The daemon's config. Default: the first of the usual places that exists. */
  config?: string;
  /** A hyprdynamicmonitors config. Default: its usual place, if it exists. */
  profiles?: string;
  /** Plugin files to load after the config's. */
  plugins?: readonly string[];
  env?: Environment;
}

export interface LoadedConfig {
  file: string | undefined;
  /** False if a file could not be read or parsed; the rest is then incomplete. */
  readable: boolean;
  diagnostics: Diagnostic[];
  watched: string[];
  /** Equal for two reads that mean the same. */
  fingerprint: string;
  /** The merged files, as written. */
  table: Table;
  core: CoreOptions;
  sources: PluginSource[];
  section(name: string): ConfigSection;
}

const PROFILES = "profiles";
const NO_TREE: ConfigTree = { documents: [], hyprlangFiles: [], watched: [], diagnostics: [] };

const merged = (documents: readonly ConfigDocument[]) =>
  documents.reduce((table: Table, { value }) => mergeTables(table, value), {});

function noPluginList(file: string, table: Table): Diagnostic[] {
  if (valueAt(table, [CORE, "plugins"]) !== undefined) return [];
  const hint = `Add: [${CORE}]\n     plugins = ["scratchpads"]`;
  return [
    { severity: "error", code: "missing-key", message: `${CORE}.plugins is missing`, hint, file },
  ];
}

/** Reads everything that says which plugins run and with what options. It runs nothing. */
export async function loadConfig(
  options: ConfigOptions,
  hyprlandConf?: string,
): Promise<LoadedConfig> {
  const { env = process.env } = options;
  const file = options.config === undefined ? findConfig(env) : resolve(options.config);
  const tree = file === undefined ? NO_TREE : readTree(file, env);
  const hyprlang = await readPluginOptions({ included: tree.hyprlangFiles, hyprlandConf, env });
  const readable = !hasErrors([...tree.diagnostics, ...hyprlang.diagnostics]);
  const diagnostics = [...tree.diagnostics, ...hyprlang.diagnostics];

  const table = merged([...tree.documents, ...hyprlang.included]);
  const documents = [...hyprlang.fromHyprland, ...tree.documents, ...hyprlang.included];
  const written = hyprlang.fromHyprland.length > 0 ? merged(documents) : table;
  const locate = (path: readonly PropertyKey[]) => locateInMerged(documents, path);
  const read = readConfig(CORE, CoreOptions, { value: table[CORE], locate });
  const core = read.value ?? CoreOptions.parse({});
  diagnostics.push(...read.diagnostics, ...(file && readable ? noPluginList(file, table) : []));

  const sources: PluginSource[] = [];
  const search = { env, paths: core.plugins_paths, namedIn: file };
  for (const [index, entry] of core.plugins.entries()) {
    const found = findPlugin(entry, search);
    if ("severity" in found) diagnostics.push({ ...found, ...locate([CORE, "plugins", index]) });
    else sources.push(found);
  }
  const profiles = options.profiles === undefined ? findProfiles(env) : resolve(options.profiles);
  if (profiles && (options.profiles || !env.NIRI_SOCKET)) sources.push({ builtin: PROFILES });
  sources.push(...(options.plugins ?? []).map((path) => ({ file: resolve(path) })));

  function section(name: string): ConfigSection {
    const value = valueAt(written, [name]);
    if (name !== PROFILES || !profiles) return { value, locate };
    const found = { file: profiles };
    return { value: { ...found, ...Object(value), ...(options.profiles && found) }, locate };
  }

  const candidates = options.config === undefined ? configCandidates(env) : [];
  return {
    file,
    readable,
    diagnostics,
    watched: [...candidates, ...tree.watched, ...hyprlang.watched],
    fingerprint: JSON.stringify([
      file,
      written,
      sources,
      diagnostics.map(({ message }) => message),
    ]),
    table,
    core,
    sources: [...new Map(sources.map((source) => [sourceId(source), source])).values()],
    section,
  };
}
