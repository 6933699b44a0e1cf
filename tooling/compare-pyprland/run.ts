// Plays the same commands under pyprland and under the built daemon, and compares the end states.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isDeepStrictEqual, parseArgs } from "node:util";
import { HYPRGRAFT } from "../testing/executables.ts";
import { type Facts, FCITX_STAND_IN, play } from "./play.ts";
import { SCENARIOS, type Scenario } from "./scenarios.ts";

const USAGE = `Usage: tsx -C hyprgraft-source tooling/compare-pyprland/run.ts [--lua] [--only REGEX] -- COMMAND...

COMMAND starts pyprland's daemon; --config FILE is added to it. Build first.
It fails on a difference that docs/pyprland-differences.md does not list, and on a listed one that is gone.

Example: tsx -C hyprgraft-source tooling/compare-pyprland/run.ts --only ^stash -- ~/.local/bin/pypr`;

const ROOT = join(import.meta.dirname, "../..");
const OURS = [HYPRGRAFT, "daemon"];

const { values, positionals: pyprland } = parseArgs({
  allowPositionals: true,
  options: { lua: { type: "boolean" }, only: { type: "string" }, help: { type: "boolean" } },
});
const titleOf = ({ plugin, title }: Scenario) => `${plugin}: ${title}`;
const chosen = SCENARIOS.filter((one) => new RegExp(values.only ?? "").test(titleOf(one)));
if (values.help || pyprland.length === 0 || chosen.length === 0) {
  console.log(USAGE);
  process.exit(values.help ? 0 : 1);
}

function differences(theirs: Facts, ours: Facts): string[] {
  return Object.keys({ ...theirs, ...ours })
    .filter((key) => !isDeepStrictEqual(theirs[key], ours[key]))
    .map(
      (key) => `${key}: ${JSON.stringify(theirs[key])} there, ${JSON.stringify(ours[key])} here`,
    );
}

const sections = readFileSync(join(ROOT, "docs/pyprland-differences.md"), "utf8").split("\n## ");

function judge({ plugin, listedForLua, ...scenario }: Scenario, differs: boolean) {
  const listedAs = scenario.listedAs ?? (values.lua ? listedForLua : undefined);
  if (listedAs === undefined) return differs ? "NOT LISTED" : "same";
  if (!differs) return "GONE";
  const section = sections.find((text) => text.startsWith(`${plugin}\n`));
  return section?.includes(listedAs) ? "listed" : "NOT LISTED";
}

const programs = mkdtempSync(join(tmpdir(), "hg-compare-"));
writeFileSync(join(programs, "fcitx5-remote"), FCITX_STAND_IN, { mode: 0o755 });
process.env.PATH = `${programs}:${process.env.PATH}`;
const session = { version: "0.56", dialect: values.lua ? "lua" : "hyprlang" } as const;
const counts = { same: 0, listed: 0, "NOT LISTED": 0, GONE: 0 };
try {
  for (const scenario of chosen) {
    const [theirs, ours] = await Promise.all([
      play(scenario, pyprland, session),
      play(scenario, OURS, session),
    ]);
    const found = differences(theirs, ours);
    const verdict = judge(scenario, found.length > 0);
    counts[verdict]++;
    console.log([`${verdict.padEnd(10)} ${titleOf(scenario)}`, ...found].join("\n             "));
  }
} finally {
  rmSync(programs, { recursive: true });
}
console.log(counts);
process.exitCode = counts["NOT LISTED"] + counts.GONE > 0 ? 1 : 0;
