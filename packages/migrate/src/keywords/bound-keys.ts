import type { AssignmentStatement } from "@hyprgraft/hyprlang";
import { inert, type Problem } from "../problem.ts";

export interface Chord {
  modifiers: readonly string[];
  /** As Lua spells it. */
  key: string;
  /** Such as `SUPER + Q`. */
  lua: string;
  /** The same for each order of the modifiers, and each case of the key. */
  id: string;
}

interface Binds {
  /** Each way that the chord was written for Lua, with its key. `hl.unbind` goes by that text. */
  spellings: Map<string, string>;
  /** The latest bind for each submap and kind of press. */
  latest: Map<string, AssignmentStatement>;
}

/** The binds so far, by chord. */
export type BoundKeys = Map<string, Binds>;

export const chordOf = (modifiers: readonly string[], key: string): Chord => ({
  modifiers,
  key,
  lua: [...modifiers, key].join(" + "),
  id: `${modifiers.toSorted().join()},${key.toLowerCase()}`,
});

/** Records a bind, and returns the earlier one that the same press fires too. */
export function recordBind(
  bound: BoundKeys,
  chord: Chord,
  press: string,
  line: AssignmentStatement,
) {
  const binds: Binds = bound.get(chord.id) ?? { spellings: new Map(), latest: new Map() };
  bound.set(chord.id, binds);
  binds.spellings.set(chord.lua, chord.key);
  if (!line.active) return undefined;
  const earlier = binds.latest.get(press);
  binds.latest.set(press, line);
  return earlier;
}

/** Two binds of a key on neighbouring lines are the usual way to run two actions: no collision. */
export function collision(
  chord: Chord,
  earlier: AssignmentStatement,
  line: AssignmentStatement,
): Problem | undefined {
  const sameFile = earlier.file === line.file;
  const repeated = earlier.value.replaceAll(" ", "") === line.value.replaceAll(" ", "");
  if (sameFile && line.line - earlier.line === 1 && !repeated) return undefined;
  const where = sameFile ? `on line ${earlier.line}` : `at ${earlier.file.path}:${earlier.line}`;
  const outcome = repeated ? "so its action runs twice" : "and both actions run";
  return inert("bind-collision", `${chord.lua} is also bound ${where}, ${outcome}`, {
    hint: 'Change one key, or put an "unbind" line before this one.',
  });
}
