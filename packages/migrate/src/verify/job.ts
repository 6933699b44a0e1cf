import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Evaluation, escapeValue } from "@hyprgraft/hyprlang";
import { type Environment, homeFolder } from "@hyprgraft/user-files";
import type { Target } from "../target.ts";
import { untilStarted } from "./commands.ts";
import {
  both,
  type Compositor,
  type Launcher,
  type MonitorPlug,
  type Pair,
  withPair,
} from "./compositor.ts";
import { hyprlangEntry, luaActionsEntry, luaEntry } from "./entries.ts";
import { monitorsToPlug } from "./monitors.ts";
import { firstField, keywordLines, usedEnvironment } from "./old-config.ts";
import { restatedRules } from "./probes.ts";
import { STAGE_MONITORS, stageSettings } from "./stage.ts";

/** Two configs to compare, and where. */
export interface Job {
  oldFile: string;
  newFile: string;
  old: Evaluation;
  target: Target;
  env: Environment;
  launch: Launcher;
  /** A folder for the entry files. */
  scratch: string;
}

type Work<T> = (pair: Pair<Compositor>) => Promise<T>;

function withEntries<T>(
  job: Job,
  texts: Pair<string>,
  monitors: readonly MonitorPlug[],
  work: Work<T>,
) {
  const { scratch, old, target } = job;
  const [conf, lua] = [join(scratch, "entry.conf"), join(scratch, "entry.lua")];
  writeFileSync(conf, texts[0]);
  writeFileSync(lua, texts[1]);
  // Hyprland keeps a few files of its own, which must not land in the user's home.
  const env = { XDG_DATA_HOME: scratch, XDG_CACHE_HOME: scratch, ...usedEnvironment(old, job.env) };
  const shared = { home: homeFolder(job.env), env, monitors, logCommands: true } as const;
  return withPair(
    job.launch,
    [
      { ...shared, config: conf },
      { ...shared, config: lua, version: target },
    ],
    work,
  );
}

/** Runs `work` on a compositor for each config, once both have started. */
export function withConfigs<T>(job: Job, work: Work<T>): Promise<T> {
  const entries = [
    hyprlangEntry(job.oldFile, restatedRules(job.old).lines),
    luaEntry(job.newFile),
  ] as const;
  return withEntries(job, entries, monitorsToPlug(job.old).plugs, async (pair) => {
    await both(pair, untilStarted);
    await both(pair, (box) => box.request("seterror disable"));
    return work(pair);
  });
}

/** Runs `work` on two fresh stages, with the config's layout and submaps, and the new binds' actions. */
export function withStages<T>(job: Job, work: Work<T>): Promise<T> {
  const layout = job.old.assignments.findLast(({ path }) => path === "general:layout")?.value ?? "";
  const settings = stageSettings(/^\w+$/.test(layout) ? layout : "dwindle");
  const submaps = keywordLines(job.old, /^submap$/)
    .map(firstField)
    .filter((name) => name !== "reset" && name !== "")
    .map((name) => `submap = ${escapeValue(name)}\nbind = , F35, submap, reset\n`);
  const entries = [
    settings.hyprlang + submaps.join(""),
    luaActionsEntry(job.newFile) + settings.lua,
  ] as const;
  return withEntries(job, entries, STAGE_MONITORS, work);
}
