import { resolve } from "node:path";
import {
  type Diagnostic,
  type Environment,
  expandPath,
  FileError,
  hasErrors,
  readUserFile,
} from "@hyprgraft/user-files";
import { type ConfigDocument, checkValue, parseToml } from "@hyprgraft/user-files/toml";
import { luaPathOf, sameEntry } from "../apply/paths.ts";
import { ProfilesError } from "../errors.ts";
import type { Profile, ProfilesConfig, TextCondition } from "../model.ts";
import { lidProbe, powerProbe } from "./bus-probes.ts";
import { checkReferences, type References } from "./check-references.ts";
import { ConfigSchema, type ConfigSections, type ProfileSection } from "./schema.ts";

export interface LoadOptions {
  /** For `~` and `$NAME` in paths. Default: `process.env`. */
  env?: Environment;
}

export interface LoadedConfig {
  /** Absent when a diagnostic is an error. */
  config?: ProfilesConfig;
  diagnostics: Diagnostic[];
  /** The config and the files that it names, even those that are missing. */
  files: string[];
}

function toProfile(name: string, section: ProfileSection, all: ConfigSections, found: References) {
  const condition = (text: string | undefined, isRegex: boolean): TextCondition | undefined => {
    if (text === undefined) return undefined;
    const regex = isRegex ? found.regexes.get(text) : undefined;
    return { text, isRegex, matches: regex ?? ((value) => value === text) };
  };
  const { path = "", text = "" } = found.files.get(section.config_file) ?? {};
  return {
    name,
    file: path,
    type: section.config_file_type,
    text,
    requiredMonitors: section.conditions.required_monitors.map((rule) => ({
      name: condition(rule.name, rule.match_name_using_regex),
      description: condition(rule.description, rule.match_description_using_regex),
      tag: rule.monitor_tag,
    })),
    power: section.conditions.power_state,
    lid: section.conditions.lid_state,
    values: { ...all.static_template_values, ...section.static_template_values },
    preApply: section.pre_apply_exec || all.general.pre_apply_exec,
    postApply: section.post_apply_exec || all.general.post_apply_exec,
  } satisfies Profile;
}

/** An object puts keys such as "2" first, so the order comes from the text. */
function inFileOrder(profiles: Profile[], document: ConfigDocument): Profile[] {
  const placed = profiles.map((profile) => {
    const { line = 0, column = 0 } = document.locate(["profiles", profile.name, "config_file"]);
    return { profile, line, column };
  });
  return placed.sort((a, b) => a.line - b.line || a.column - b.column).map((one) => one.profile);
}

function destinationMistake(destination: string, sources: string[]) {
  const unset = /\$\{?(\w+)/.exec(destination)?.[1];
  if (unset) return { message: `$${unset} is not set`, hint: "Set it, or write the path out." };
  const written = [destination, luaPathOf(destination)];
  const source = sources.find((file) => written.some((path) => sameEntry(path, file)));
  if (!source) return undefined;
  const message = `applying a profile would overwrite ${source}`;
  return { message, hint: "The destination, and its twin ending in .lua, must be other files." };
}

/** Reads a hyprdynamicmonitors config and its profiles' files. It runs and writes nothing. */
export async function loadConfig(path: string, options: LoadOptions = {}): Promise<LoadedConfig> {
  const { env = process.env } = options;
  const file = resolve(path);
  let document: ConfigDocument;
  try {
    document = parseToml(readUserFile(file).text, file);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return { diagnostics: [error.toDiagnostic()], files: [file] };
  }
  const checked = checkValue(ConfigSchema, document.value, { locate: document.locate });
  const found = await checkReferences(document, env);
  const diagnostics = [...document.diagnostics, ...checked.diagnostics, ...found.diagnostics];
  const files = [...new Set([file, ...[...found.files.values()].map(({ path }) => path)])];
  if (!checked.ok) return { diagnostics, files };

  const { general, scoring, notifications, fallback_profile, ...sections } = checked.value;
  const destination = expandPath(general.destination, { env });
  const mistake = destinationMistake(destination, files);
  if (mistake) {
    const place = document.locate(["general", "destination"]);
    diagnostics.push({ severity: "error", code: "bad-destination", ...mistake, ...place });
  }
  if (hasErrors(diagnostics)) return { diagnostics, files };

  const profiles = Object.entries(sections.profiles).map(([name, section]) =>
    toProfile(name, section, checked.value, found),
  );
  const config: ProfilesConfig = {
    file,
    destination,
    profiles: inFileOrder(profiles, document),
    fallback: fallback_profile && toProfile("fallback", fallback_profile, checked.value, found),
    weights: {
      name: scoring.name_match,
      description: scoring.description_match,
      power: scoring.power_state_match,
      lid: scoring.lid_state_match,
    },
    debounceMs: general.debounce_time_ms,
    reloadDebounceMs: sections.hot_reload_section.debounce_time_ms,
    execTimeoutMs: general.exec_timeout_ms,
    notifications: { enabled: !notifications.disabled, timeoutMs: notifications.timeout_ms },
    power: powerProbe(sections.power_events),
    lid: lidProbe(sections.lid_events),
  };
  return { config, diagnostics, files };
}

/** Like `loadConfig`, but throws a `ProfilesError` that lists the mistakes. */
export async function requireConfig(path: string, options?: LoadOptions): Promise<ProfilesConfig> {
  const { config, diagnostics } = await loadConfig(path, options);
  if (config) return config;
  throw new ProfilesError(diagnostics);
}
