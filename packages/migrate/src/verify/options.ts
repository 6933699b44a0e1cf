import { type Evaluation, parseBoolean } from "@hyprgraft/hyprlang";
import { RETIRED_OPTIONS } from "../options/history.ts";
import { LAST_HYPRLANG, optionTable, targetFor } from "../target.ts";
import { type Comparison, compareNamed, type Named } from "./comparison.ts";
import { batch, both, type Compositor, type Pair } from "./compositor.ts";
import { OVERRIDES } from "./entries.ts";
import { recordedOption } from "./recorder.ts";

/** The two languages print some equal values in different words. */
const SPELLINGS = new Map([
  ["bool: true", "1"],
  ["bool: false", "0"],
  ["str: [[EMPTY]]", ""],
]);

interface Reading {
  value: string | undefined;
  isSet: boolean;
}

async function readOptions(box: Compositor, names: readonly string[]): Promise<Reading[]> {
  const replies = await batch(
    box,
    names.map((name) => `getoption ${name}`),
  );
  const readings: Reading[] = [];
  for (const [at, reply] of replies.entries()) {
    const [, typed = "", value, set] = /^([\w ]+: (.*))\nset: (\w+)/s.exec(reply) ?? [];
    // 0.57 cannot print a font weight.
    const fromLua = reply.startsWith("invalid type")
      ? await recordedOption(box, names[at] ?? "")
      : undefined;
    readings.push({ value: SPELLINGS.get(typed) ?? value ?? fromLua, isSet: set === "true" });
  }
  return readings;
}

/** Hyprland would only repeat what the entry files put over these. */
async function readOverridden(box: Compositor, old: Evaluation): Promise<Pair<Named>> {
  const [before, after]: [Named[number][], Named[number][]] = [[], []];
  for (const name of Object.keys(OVERRIDES)) {
    const written = old.assignments
      .filter(({ path }) => path === name)
      .map(({ value }) => parseBoolean(value));
    const [set] = written.flatMap((each) => (each.ok ? each.value : [])).slice(-1);
    const was = String(set ?? optionTable(LAST_HYPRLANG).options[name]?.default);
    const is = await recordedOption(box, name);
    if (set === undefined && is === was) continue;
    before.push([name, { "": was }]);
    after.push([name, { "": is }]);
  }
  return [before, after];
}

/** Options that either config sets. The defaults of two releases are not the migration's doing. */
export async function compareOptions(pair: Pair<Compositor>, old: Evaluation): Promise<Comparison> {
  const known = pair.flatMap(({ version }) => Object.keys(optionTable(targetFor(version)).options));
  const names = [...new Set(known)].filter((name) => !(name in OVERRIDES));
  const overridden = await readOverridden(pair[1], old);
  const sides = await both(pair, (box) => readOptions(box, names));
  const seen = (side: 0 | 1): Named =>
    names.flatMap((name, at) => {
      const value = sides[side][at]?.value;
      const isSet = sides.some((options) => options[at]?.isSet);
      return isSet && value !== undefined ? [[name, { "": value }] as const] : [];
    });
  return compareNamed(
    [
      [...seen(0), ...overridden[0]],
      [...seen(1), ...overridden[1]],
    ],
    (name) =>
      old.assignments.filter(({ path }) =>
        [path, RETIRED_OPTIONS.get(path)?.successor].includes(name),
      ),
  );
}
