import { setTimeout as sleep } from "node:timers/promises";
import { type Evaluation, splitFields } from "@hyprgraft/hyprlang";
import { luaCall, luaString } from "@hyprgraft/ipc";
import { execRulesToLua, parseExecRules } from "@hyprgraft/rules";
import { targetFor } from "../target.ts";
import { type Comparison, compareNamed, type Named, sum } from "./comparison.ts";
import { both, type Compositor, type Pair } from "./compositor.ts";
import { STARTED } from "./entries.ts";
import { firstField, keywordLines } from "./old-config.ts";
import { type RecordedCall, startedCommands, trace } from "./recorder.ts";
import type { Side } from "./side.ts";

const START_PATIENCE_MS = 30_000;
/** What Hyprland starts by itself, which depends on the release and not on the config. */
const OWN_PROGRAM =
  /^'?(?:hyprland-(?:dialog|update-screen|donate-screen|welcome)|Xwayland|lspci -vnn )/;

/** What `envd` runs. Only under Lua does Hyprland quote the name. */
const ENVD = /^(?:systemctl --user import-environment \S+ && hash )?dbus-update-activation-env/;

export async function untilStarted(box: Compositor): Promise<void> {
  const deadline = performance.now() + START_PATIENCE_MS;
  while (!(await box.loggedCommands()).includes(STARTED)) {
    if (performance.now() > deadline)
      throw new Error(`Hyprland ${box.version} never finished starting.`);
    await sleep(10);
  }
  // Hyprland answers only once it is through with all of its start-up commands.
  await box.request("version");
}

const execLines = (old: Evaluation) => keywordLines(old, /^execr?(?:-once)?$/);

function compareLogs(sides: Pair<Side>, logs: Pair<string[]>, when: string, old: Evaluation) {
  const named = (side: 0 | 1): Named =>
    logs[side]
      .filter((line) => line !== STARTED && line.trim() !== "" && !OWN_PROGRAM.test(line))
      .map((line) => (ENVD.test(line) ? line.replaceAll("'", "") : line))
      .map((line) => [sides[side].command(line), { runs: when }]);
  return compareNamed([named(0), named(1)], (command) =>
    execLines(old).filter(
      ({ value }) => sides[0].command(parseExecRules(value).command) === command,
    ),
  );
}

/** A log does not show the rules in `exec = [float] foot`, so those come from the calls. */
async function compareExecRules(sides: Pair<Side>, old: Evaluation): Promise<Comparison> {
  const { box } = sides[1];
  const lines = execLines(old).filter(
    ({ key, value }) => !key.startsWith("execr") && value.startsWith("["),
  );
  const expected: RecordedCall[] = [];
  for (const { value } of lines) {
    const { command, effects } = parseExecRules(value);
    const { table } = execRulesToLua(effects, targetFor(box.version));
    if (Object.keys(table).length > 0)
      expected.push(...(await trace(box, luaCall("hl.dsp.exec_cmd", command, table))));
  }
  const named = (calls: readonly RecordedCall[], side: Side): Named =>
    calls.flatMap(([, command, rules]) =>
      rules ? [[side.command(String(command)), { rules }] as const] : [],
    );
  const pairs = [named(expected, sides[0]), named(await startedCommands(box), sides[1])] as const;
  return { ...compareNamed(pairs, () => lines), same: 0 };
}

export async function compareStartCommands(sides: Pair<Side>, old: Evaluation) {
  const logs = await both(sides, ({ box }) => box.loggedCommands());
  return sum([compareLogs(sides, logs, "at start", old), await compareExecRules(sides, old)]);
}

export async function compareReloadCommands(sides: Pair<Side>, old: Evaluation) {
  const logs = await both(sides, async ({ box }) => {
    const earlier = (await box.loggedCommands()).length;
    await box.request("reload");
    return (await box.loggedCommands()).slice(earlier);
  });
  return compareLogs(sides, logs, "after a reload", old);
}

/** What the `env` lines set. */
export function exportedBy(old: Evaluation): Record<string, string> {
  const fields = keywordLines(old, /^envd?$/).map(({ value }) => splitFields(value, { limit: 2 }));
  return Object.fromEntries(fields.flatMap(([name, value = ""]) => (name ? [[name, value]] : [])));
}

/** A hyprlang session cannot be asked for its environment, so its side is read from the config. */
export async function compareEnvironment([before, after]: Pair<Side>, old: Evaluation) {
  const expected = Object.entries(exportedBy(old));
  const found: [string, { "": string }][] = [];
  for (const [name] of expected) {
    const reply = await after.box.request(`repl return "=" .. os.getenv(${luaString(name)})`);
    if (reply.startsWith("=")) found.push([name, { "": after.text(reply.slice(1)) }]);
  }
  return compareNamed(
    [expected.map(([name, value]) => [name, { "": before.text(value) }]), found],
    (name) => keywordLines(old, /^envd?$/).filter((line) => firstField(line) === name),
  );
}
