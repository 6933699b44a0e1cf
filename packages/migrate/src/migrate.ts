import { resolve } from "node:path";
import { type Evaluation, evaluateFile, type FileSystem } from "@hyprgraft/hyprlang";
import { type Diagnostic, type Environment, homeFolder } from "@hyprgraft/user-files";
import { fileErrors, fileNotes } from "./file-problems.ts";
import { type Finding, withoutRepeats } from "./findings.ts";
import { hyprlandEnvironment } from "./hyprland-environment.ts";
import { monitorFieldsIn } from "./keywords/monitor.ts";
import { type LuaFile, LuaProject } from "./output/project.ts";
import { findScripts, type Script, type ScriptCall, scanScript } from "./scripts.ts";
import { NEWEST_TARGET, type Target } from "./target.ts";
import { translate } from "./translate.ts";

export interface MigrateOptions {
  /** The Hyprland that will load the Lua. Default: the newest. */
  target?: Exclude<Target, "0.55"> | undefined;
  /** For `~`, `$NAME` and `# hyprlang if`. Default: that of this process. */
  env?: Environment;
  /** Give each bind that has no description its old action as one, for shortcut menus to show. */
  describeBinds?: boolean;
  /** Where to read the config. Default: the disk, where scripts are scanned too. */
  files?: FileSystem;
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

const SETTING_KINDS = new Set(["assignment", "variable", "source", "invalid"]);

/** Loads the shell parser, if anything calls `hyprctl`. */
async function rewriterFor({ statements }: Evaluation, scripts: readonly Script[]) {
  const lines = statements.flatMap((line) =>
    line.kind === "assignment" ? `${line.path} ${line.value}` : [],
  );
  if (scripts.length === 0 && !lines.some((line) => line.includes("hyprctl"))) return undefined;
  const aboutMonitors = [...lines, ...scripts.map(({ text }) => text)].filter((text) =>
    text.includes("monitor"),
  );
  const { shellRewriter } = await import("./shell/rewrite.ts");
  return shellRewriter(monitorFieldsIn(aboutMonitors.join("\n")));
}

/** Reads a hyprlang config with all that it sources, and returns it as Lua. It writes and runs nothing. */
export async function migrateConfig(
  file: string,
  options: MigrateOptions = {},
): Promise<Migration> {
  const { target = NEWEST_TARGET, env = process.env, describeBinds, files } = options;
  const home = homeFolder(env);
  const reading = {
    env: hyprlandEnvironment(env),
    home,
    files,
    followInactiveSources: true,
  };
  const evaluation = evaluateFile(resolve(file), reading);
  const errors = fileErrors(evaluation);
  if (errors.length > 0)
    return { target, files: [], errors, findings: [], scripts: [], activeLines: 0 };

  const found = files ? [] : findScripts(evaluation, home, env.PATH);
  const rewriteShell = await rewriterFor(evaluation, found);
  const translation = translate(evaluation, { target, describeBinds, rewriteShell });
  const project = new LuaProject(evaluation, translation, home);
  const active = evaluation.statements.filter(
    ({ kind, active }) => active && SETTING_KINDS.has(kind),
  );
  return {
    target,
    files: project.write(),
    errors,
    findings: withoutRepeats([...project.findings, ...fileNotes(evaluation)]),
    scripts: rewriteShell
      ? found.flatMap((script) => scanScript(script, target, rewriteShell))
      : [],
    activeLines: new Set(active.map(({ file, line }) => `${file.path}:${line}`)).size,
  };
}
