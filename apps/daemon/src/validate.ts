import { existsSync } from "node:fs";
import { checkSyntax, readConfig } from "@hyprgraft/plugin-host";
import { type Diagnostic, FileError, hasErrors } from "@hyprgraft/user-files";

import { type ConfigOptions, type LoadedConfig, loadConfig } from "./config/load.ts";
import { findHyprlandConf } from "./config/locations.ts";
import { importSource, type PluginSource, sourceId } from "./config/plugin-sources.ts";

import { profilesFileIn } from "./config/profiles-file.ts";

export interface PluginVerdict {
  name: string;
  /** "unchecked": a plugin file, whose options only running it would tell. */
  status: "valid" | "warnings" | "errors" | "unchecked";
}

export interface Validation {
  /** The daemon's config, if there is one. */
  config: string | undefined;
  /** The monitor profiles' config, if there is one. */
  profiles: string | undefined;
  valid: boolean;
  plugins: PluginVerdict[];
  diagnostics: Diagnostic[];
}

async function checkSource(source: PluginSource, config: LoadedConfig): Promise<Diagnostic[]> {
  const definition = await importSource(source);
  if (typeof definition === "string") {
    if (!existsSync(definition))
      return [new FileError("read", definition, "ENOENT").toDiagnostic()];
    return checkSyntax(definition);
  }
  return readConfig(definition.name, definition.config, config.section(definition.name))
    .diagnostics;
}

/** Checks the configs with no compositor. It runs nothing, not even a plugin's file. */
export async function validate(options: ConfigOptions = {}): Promise<Validation> {
  const { env = process.env } = options;
  const config = await loadConfig(options, findHyprlandConf(env));
  const diagnostics = [...config.diagnostics];
  const plugins: PluginVerdict[] = [];
  const profiles = profilesFileIn(config, env);
  for (const source of config.readable ? config.sources : []) {
    const name = sourceId(source);
    const found = await checkSource(source, config);
    if (name === "profiles" && profiles) {
      const { validateProfiles } = await import("@hyprgraft/profiles");
      found.push(...(await validateProfiles(profiles, { env })));
    }
    const clean = "file" in source ? "unchecked" : "valid";
    plugins.push({
      name,
      status: hasErrors(found) ? "errors" : found.length > 0 ? "warnings" : clean,
    });
    diagnostics.push(...found);
  }
  return { config: config.file, profiles, valid: !hasErrors(diagnostics), plugins, diagnostics };
}
