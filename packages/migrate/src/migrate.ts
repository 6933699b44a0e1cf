import { resolve } from "node:path";
import {
  type Evaluation,
  evaluateFile,
  type FileSystem,
  type Inclusion,
  type SourceStatement,
} from "@hyprgraft/hyprlang";
import { toLua } from "@hyprgraft/ipc";
import { type Diagnostic, homeFolder } from "@hyprgraft/user-files";
import type { Finding } from "./findings.ts";
import { recognizeForeignFile } from "./foreign-files.ts";
import { wrappedComment } from "./output/comments.ts";
import { fileOfModule, moduleNameFor } from "./output/module-names.ts";
import { ModuleWriter, type Project, VERSION_VARIABLE } from "./output/module-writer.ts";
import { placesOfNamedRules } from "./output/rule-order.ts";
import { invalid, notInLua, type Problem } from "./problem.ts";
import { findScripts, type ScriptCall, scanScript } from "./scripts.ts";
import { loadShellRewriter } from "./shell/load.ts";
import { NEWEST_TARGET, type Target } from "./target.ts";
import { type Translation, translate } from "./translate.ts";
import { VariablePlan } from "./variables/plan.ts";

export interface MigrateOptions {
  /** The Hyprland that will load the Lua. Default: the newest. */
  target?: Exclude<Target, "0.55"> | undefined;
  /** For `~`, `$NAME` and `# hyprlang if`. Default: that of this process. */
  env?: Readonly<Record<string, string | undefined>>;
  /** Give each bind that has no description its old action as one, for shortcut menus to show. */
  describeBinds?: boolean;
  /** Where to read the config. Default: the disk, where scripts are scanned too. */
  files?: FileSystem;
}

export interface LuaFile {
  /** Relative to the output folder. */
  path: string;
  text: string;
  /** The hyprlang file that it was made from. */
  source: string;
}

export interface Migration {
  target: Target;
  /** `hyprland.lua` first. None if there are `errors`. */
  files: LuaFile[];
  /** Why the config could not be read in full. */
  errors: Diagnostic[];
  findings: Finding[];
  scripts: ScriptCall[];
  /** How many lines set something. Comments, braces and lines that a condition skips do not. */
  activeLines: number;
}

const MAIN_MODULE = "hyprland";
const RULE_ORDER = `Named rules take effect before all others, as they did in hyprlang. These calls
  hold their places; the rules themselves are filled in further on.`;

function sourceProblems(
  source: SourceStatement,
  byLine: ReadonlyMap<string, Diagnostic[]>,
): Problem[] {
  const dropped = source.inclusions.length === 0;
  const refusals = (byLine.get(`${source.file.path}:${source.line}`) ?? []).map(
    ({ code, message, hint }) => {
      const advice = code === "missing-source" ? "Once it exists, migrate again." : undefined;
      return {
        ...invalid(code, message, { hint: [hint, advice].filter(Boolean).join(" ") }),
        dropped,
      };
    },
  );
  if (refusals.length > 0) return refusals;
  if (dropped)
    return [
      { ...invalid("missing-source", `there is no file to read at ${source.pattern}`), dropped },
    ];
  if (!/[*?[]/.test(source.value)) return [];
  const hint = "A file added later needs a require of its own.";
  return [
    notInLua("source-glob", `these are the files that ${source.value} matches today`, { hint }),
  ];
}

function writeModules(evaluation: Evaluation, translation: Translation, home: string) {
  const { root } = evaluation;
  const outcomes = [...translation.outcomes.values()];
  const inclusions = evaluation.statements.flatMap((line) =>
    line.kind === "source" ? line.inclusions : [],
  );
  const foreign = new Map(
    inclusions.flatMap((inclusion) => {
      const file = recognizeForeignFile(inclusion);
      return file ? [[inclusion, file] as const] : [];
    }),
  );
  const byLine = new Map<string, Diagnostic[]>();
  for (const diagnostic of evaluation.diagnostics) {
    const place = `${diagnostic.file}:${diagnostic.line}`;
    byLine.set(place, [...(byLine.get(place) ?? []), diagnostic]);
  }
  const modules = new Map<string, LuaFile>();
  const readsThemes = [...foreign.values()].some(({ onlyVariables }) => onlyVariables);
  const project: Project = {
    translation,
    variables: new VariablePlan(evaluation, outcomes, { readsThemes }),
    home,
    findings: [],
    submap: undefined,
    foreign,
    sourceProblems: (source) => sourceProblems(source, byLine),
    require(inclusion: Inclusion) {
      const source = inclusion.file.path;
      const text = new ModuleWriter(project, inclusion).write();
      const stem = moduleNameFor(source, root.file.path, home);
      for (let count = 1; ; count++) {
        const name = count === 1 ? stem : `${stem}-${count}`;
        const taken = modules.get(name);
        if (!taken) modules.set(name, { path: fileOfModule(name), text, source });
        if (!taken || (taken.source === source && taken.text === text))
          return { name, again: Boolean(taken) };
      }
    },
  };
  const places = placesOfNamedRules(outcomes).map((call) => toLua(call));
  const text = new ModuleWriter(project, root).write(
    places.length > 0 ? [...wrappedComment(RULE_ORDER), ...places] : [],
  );
  const main = { path: fileOfModule(MAIN_MODULE), text, source: root.file.path };
  return { files: [main, ...modules.values()], findings: project.findings };
}

/** Reads a hyprlang config with all that it sources, and returns it as Lua. It writes and runs nothing. */
export async function migrateConfig(
  file: string,
  options: MigrateOptions = {},
): Promise<Migration> {
  const { target = NEWEST_TARGET, env = process.env, describeBinds, files } = options;
  const home = homeFolder(env);
  const reading = {
    env: { ...env, [VERSION_VARIABLE]: "1" },
    home,
    files,
    followInactiveSources: true,
  };
  const evaluation = evaluateFile(resolve(file), reading);
  const errors = evaluation.diagnostics.filter(
    ({ code, line }) => code === "limit" || line === undefined,
  );
  if (errors.length > 0)
    return { target, files: [], errors, findings: [], scripts: [], activeLines: 0 };

  const found = files ? [] : findScripts(evaluation, home, env.PATH);
  const callsHyprctl = evaluation.statements.some(
    (line) => line.kind === "assignment" && line.value.includes("hyprctl"),
  );
  const rewriteShell = callsHyprctl || found.length > 0 ? await loadShellRewriter() : undefined;
  const translation = translate(evaluation, { target, describeBinds, rewriteShell });
  const written = writeModules(evaluation, translation, home);
  const unclosed = evaluation.diagnostics.filter(({ code }) => code === "unclosed-category");
  const notes = unclosed.map(
    (each): Finding => ({ ...each, severity: "warning", outcome: "note", cause: "invalid" }),
  );
  const scripts = rewriteShell
    ? found.flatMap((script) => scanScript(script, target, rewriteShell))
    : [];
  const activeLines = evaluation.statements.filter(
    ({ kind, active }) => active && ["assignment", "variable", "source", "invalid"].includes(kind),
  ).length;
  return {
    target,
    files: written.files,
    errors,
    findings: [...written.findings, ...notes],
    scripts,
    activeLines,
  };
}
