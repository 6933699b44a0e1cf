import { setTimeout as sleep } from "node:timers/promises";
import type { Statement } from "@hyprgraft/hyprlang";
import type { Pair } from "./compositor.ts";

/** One thing that is not the same. A side that lacks it is `undefined`. */
export interface Mismatch {
  subject: string;
  before: string | undefined;
  after: string | undefined;
  /** The lines of the old config that bear on it, the likeliest last. */
  lines: readonly Statement[];
  /** Why it is not the migration's doing, where that is known. */
  excuse?: string;
}

export interface Comparison {
  same: number;
  mismatches: Mismatch[];
}

/** What was seen of one thing, by the name of each property. */
export type Traits = Readonly<Record<string, unknown>>;

const show = (value: unknown) =>
  typeof value === "string" ? value : (JSON.stringify(value) ?? "none");

const describe = (traits: Traits, names = Object.keys(traits)) =>
  names.map((name) => `${name} ${show(traits[name])}`.trim()).join(", ");

/** Both sides in words, with only the traits that differ; nothing if none does. */
export function contrast([before, after]: Pair<Traits | undefined>) {
  if (!before || !after) {
    if (before === after) return undefined;
    return { before: before && describe(before), after: after && describe(after) };
  }
  const names = Object.keys({ ...before, ...after }).filter(
    (name) => show(before[name]) !== show(after[name]),
  );
  if (names.length === 0) return undefined;
  return { before: describe(before, names), after: describe(after, names) };
}

export type Named = readonly (readonly [subject: string, traits: Traits])[];

function bySubject(things: Named): Map<string, Traits[]> {
  const groups = new Map<string, Traits[]>();
  for (const [subject, traits] of things)
    groups.set(subject, [...(groups.get(subject) ?? []), traits]);
  return groups;
}

/** Pairs things by subject. Of several with one subject, those that are equal pair first. */
export function compareNamed(
  [before, after]: Pair<Named>,
  linesOf: (subject: string) => readonly Statement[],
): Comparison {
  const [olds, news] = [bySubject(before), bySubject(after)];
  const result: Comparison = { same: 0, mismatches: [] };
  for (const subject of new Set([...olds.keys(), ...news.keys()])) {
    const gained = news.get(subject) ?? [];
    const lost = (olds.get(subject) ?? []).filter((old) => {
      const twin = gained.findIndex((fresh) => !contrast([old, fresh]));
      result.same += gained.splice(twin, Number(twin >= 0)).length;
      return twin < 0;
    });
    for (let at = 0; at < Math.max(lost.length, gained.length); at++) {
      const sides = contrast([lost[at], gained[at]]);
      if (sides) result.mismatches.push({ subject, ...sides, lines: linesOf(subject) });
    }
  }
  return result;
}

const PAUSES_MS = [10, 20, 50, 100, 200, 400];

/** Hyprland applies some things a frame late, and says nothing: so a difference has to last. */
export async function lasting(compare: () => Promise<Comparison>): Promise<Comparison> {
  let result = await compare();
  for (const pause of PAUSES_MS) {
    if (result.mismatches.length === 0) break;
    await sleep(pause);
    result = await compare();
  }
  return result;
}

export function sum(comparisons: readonly Comparison[]): Comparison {
  return {
    same: comparisons.reduce((total, { same }) => total + same, 0),
    mismatches: comparisons.flatMap(({ mismatches }) => mismatches),
  };
}

export function pick(traits: Traits, names: readonly string[]): Traits {
  return Object.fromEntries(names.map((name) => [name, traits[name]]));
}
