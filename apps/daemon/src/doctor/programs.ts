import { readConfig } from "@hyprgraft/plugin-host";
import { type Environment, expandPath, findProgram } from "@hyprgraft/user-files";
import type { Plugin } from "../api.ts";
import type { LoadedConfig } from "../config/load.ts";
import { importSource } from "../config/plugin-sources.ts";
import { fillShellTemplate } from "../shell-template.ts";
import { type Finding, findingsOn } from "./finding.ts";

const { ok, error } = findingsOn("programs");
const PREAMBLE = /^\s*(\[[^\]]*\]\s*)?((exec|env|\w+=\S*)\s+)*/;
const SHELL_WORDS = ["cd", "if", "for", "while", "until", "case", "export", "source", ".", "eval"];

/** The program that a shell line starts with, where that is plain to see. */
export function firstProgram(line: string): string | undefined {
  const word = /^((?:~|\$HOME)?[\w./+][\w./+-]*)(\s|$)/.exec(line.replace(PREAMBLE, ""))?.[1];
  return word && !SHELL_WORDS.includes(word) ? word : undefined;
}

/** Of built-in plugins only: a plugin file would have to run to be asked. */
async function needsOf(config: LoadedConfig) {
  const needs: { plugin: string; anyOf: readonly string[] }[] = [];
  for (const source of config.sources) {
    const imported = await importSource(source);
    if (typeof imported === "string") continue;
    const {
      name,
      config: schema,
      programs,
    }: Pick<Plugin, "name" | "config" | "programs"> = imported;
    const { value } = readConfig(name, schema, config.section(name));
    for (const need of (value !== undefined && programs?.(value)) || []) {
      const names =
        typeof need === "string"
          ? firstProgram(fillShellTemplate(need, {}, config.core.variables))
          : need;
      if (names) needs.push({ plugin: name, anyOf: [names].flat() });
    }
  }
  return needs;
}

export async function checkPrograms(config: LoadedConfig, env: Environment): Promise<Finding[]> {
  const isThere = (name: string) =>
    findProgram(name.includes("/") ? expandPath(name, { env }) : name, env.PATH) !== undefined;
  const found = new Set<string>();
  const missing = new Map<string, Finding>();
  for (const { plugin, anyOf } of await needsOf(config)) {
    const present = anyOf.find(isThere);
    const message = `${plugin} needs ${anyOf.join(" or ")}, which was not found`;
    if (present) found.add(present);
    else missing.set(message, error(message, `Install it, or correct [${plugin}] in the config.`));
  }
  if (missing.size > 0) return [...missing.values()];
  return [ok(found.size > 0 ? [...found].join(", ") : "none is needed")];
}
