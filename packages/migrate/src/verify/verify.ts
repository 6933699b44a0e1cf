import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Diagnostic } from "@hyprgraft/hyprlang";
import type { Environment } from "@hyprgraft/user-files";
import { loadShellRewriter } from "../shell/load.ts";
import { NEWEST_TARGET, type Target, targetFor } from "../target.ts";
import { compareBinds } from "./binds.ts";
import {
  compareEnvironment,
  compareReloadCommands,
  compareStartCommands,
  exportedBy,
} from "./commands.ts";
import { type Comparison, type Mismatch, sum } from "./comparison.ts";
import { type Compositor, type Launcher, type Pair, query } from "./compositor.ts";
import { bindsToFire, compareEffects } from "./firing.ts";
import { type Job, withConfigs } from "./job.ts";
import { compareAnimations, compareWorkspaceRules } from "./listings.ts";
import { compareMonitors, monitorsToPlug } from "./monitors.ts";
import { readOldConfig } from "./old-config.ts";
import { compareOptions } from "./options.ts";
import { type Probe, probeName, probesFor } from "./probes.ts";
import { sideOf } from "./side.ts";
import { type AspectName, notesOn, toAspect, type Verification } from "./verification.ts";
import { blameBorderOptions, compareWindows } from "./windows.ts";

export interface VerifyOptions {
  /** Starts a throw-away Hyprland: `startSandbox` of `@hyprgraft/sandbox`. */
  launch: Launcher;
  /** The Hyprland for the Lua. Default: the newest. */
  target?: Target | undefined;
  /** The migration's findings. A difference that comes from one of their lines is expected. */
  findings?: readonly Diagnostic[] | undefined;
  /** For `~`, `$NAME` and `# hyprlang if`. Default: that of this process. */
  env?: Environment | undefined;
  onProgress?: ((message: string) => void) | undefined;
}

async function loadErrors(box: Compositor): Promise<Comparison> {
  const after = (await query<string[]>(box, "configerrors")).join("\n").trim();
  if (after === "") return { same: 1, mismatches: [] };
  return {
    same: 0,
    mismatches: [{ subject: "config error", before: undefined, after, lines: [] }],
  };
}

async function compareLoaded(job: Job, pair: Pair<Compositor>, probes: readonly Probe[]) {
  // First, because any Lua that is evaluated clears the errors.
  const loading = await loadErrors(pair[1]);
  const old = readOldConfig(job.oldFile, pair[0].env);
  const rewriteShell = await loadShellRewriter();
  const rewrite = (line: string) =>
    line.includes("hyprctl") ? rewriteShell(line, job.target).command : line;
  const exported = exportedBy(old);
  const sides = [sideOf(pair[0], exported, rewrite), sideOf(pair[1], exported)] as const;
  const started = await compareStartCommands(sides, old);
  const { comparison: binds, twins } = await compareBinds(sides, old, rewriteShell);
  const comparisons: Record<AspectName, Comparison> = {
    loading,
    options: await compareOptions(pair, old),
    binds,
    monitors: await compareMonitors(pair, old, monitorsToPlug(job.old).plugs),
    windows: await compareWindows(pair, probes),
    "workspace rules": await compareWorkspaceRules(sides, old),
    animations: await compareAnimations(pair, old),
    environment: await compareEnvironment(sides, old),
    commands: sum([started, await compareReloadCommands(sides, old)]),
  };
  return { comparisons, twins, versions: { before: pair[0].version, after: pair[1].version } };
}

/** Excuses what does not differ when the Lua runs on the same Hyprland as the old config. */
async function excuseNewRelease(
  job: Job,
  oldVersion: string,
  mismatches: readonly Mismatch[],
  repeat: (job: Job) => Promise<Mismatch[]>,
) {
  if (mismatches.length === 0 || oldVersion === job.target) return mismatches.slice();
  const recurring = new Set(
    (await repeat({ ...job, target: targetFor(oldVersion) })).map(({ subject }) => subject),
  );
  const excuse = `Hyprland ${job.target} itself does this differently; on ${oldVersion} the Lua does as the old config did`;
  return mismatches.map((each) => (recurring.has(each.subject) ? each : { ...each, excuse }));
}

async function compare(job: Job, tell: (message: string) => void) {
  const { probes } = probesFor(job.old);
  tell("Loading both configs, and opening the windows that their rules name");
  const { comparisons, twins, versions } = await withConfigs(job, (pair) =>
    compareLoaded(job, pair, probes),
  );
  const { windows } = comparisons;
  windows.mismatches = windows.mismatches.map((each) => blameBorderOptions(each, job.old));
  const oddProbes = probes.filter((probe) =>
    windows.mismatches.some(({ subject }) => subject === probeName(probe)),
  );
  windows.mismatches = await excuseNewRelease(job, versions.before, windows.mismatches, (same) =>
    withConfigs(same, async (pair) => (await compareWindows(pair, oddProbes)).mismatches),
  );

  const binds = bindsToFire(twins);
  if (binds.length > 0) tell("Firing the binds");
  const effects = await compareEffects(job, binds);
  const oddBinds = binds.filter((bind) =>
    effects.some(({ subject }) => subject.startsWith(`${bind.subject},`)),
  );
  const mismatches = await excuseNewRelease(job, versions.before, effects, (same) =>
    compareEffects(same, oddBinds),
  );
  comparisons.binds = sum([comparisons.binds, { same: -effects.length, mismatches }]);
  return { comparisons, versions };
}

/** Loads a hyprlang config and a Lua one in real compositors, and compares them. It runs none of their commands. */
export async function verifyMigration(
  oldFile: string,
  newFile: string,
  options: VerifyOptions,
): Promise<Verification> {
  const {
    launch,
    target = NEWEST_TARGET,
    findings = [],
    env = process.env,
    onProgress = () => {},
  } = options;
  const old = readOldConfig(oldFile, env);
  const unread = old.diagnostics.find(({ code, line }) => code === "limit" || line === undefined);
  if (unread) throw new Error(unread.message);
  const scratch = mkdtempSync(join(tmpdir(), "hyprgraft-verify-"));
  try {
    const files = { oldFile: resolve(oldFile), newFile: resolve(newFile) };
    const { comparisons, versions } = await compare(
      { ...files, old, target, env, launch, scratch },
      onProgress,
    );
    const aspects = Object.entries(comparisons).map(([name, each]) =>
      toAspect(name as AspectName, each, findings),
    );
    const passed = aspects.every(({ differences }) =>
      differences.every(({ expected }) => expected),
    );
    return { passed, versions, aspects, notes: notesOn(old) };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
