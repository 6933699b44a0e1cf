import type { AssignmentStatement, Statement } from "@hyprgraft/hyprlang";
import { didYouMean } from "@hyprgraft/user-files";
import type { BoundKeys, Chord } from "./keywords/bound-keys.ts";
import type { Gesture } from "./keywords/gesture.ts";
import type { MonitorSummary } from "./keywords/monitor.ts";
import type { Problem } from "./problem.ts";
import type { RewriteShell } from "./shell/types.ts";
import type { Origin, Submap } from "./step.ts";
import type { Target } from "./target.ts";

export interface SessionOptions {
  target: Target;
  /** The lines go to a running Hyprland, which holds curves, monitor rules and binds of its own. */
  live?: boolean;
  /**
   * Only problems are wanted, so steps may be left out. Binds that collide are reported, and window
   * and layer rules, with those of `exec`, are left to their own linter.
   */
  checking?: boolean;
  /** In a running session, the only monitor fields that may need setting back. Default: all. */
  monitorFields?: readonly string[] | undefined;
  /** Give each bind that has no description one made from its action. */
  describeBinds?: boolean;
  rewriteShell?: RewriteShell | undefined;
  /** Some numbers only stand in for those that a shell will supply, so none is held to a range. */
  standIns?: boolean | undefined;
}

/** A file of nothing but typos must not take quadratic time. */
const MOST_SUGGESTIONS = 200;

/** What the lines so far have set up, as far as the translation of later lines depends on it. */
export class Session {
  readonly target: Target;
  submap: Submap | undefined;
  /** Whether each curve is defined by an active line. */
  readonly curves = new Map([
    ["default", true],
    ["linear", true],
  ]);
  /** The fields that each output's rule holds, and whether a `monitorv2` block set them. */
  readonly monitorRules = new Map<string, { fields: Set<string>; fromBlock: boolean }>();
  readonly monitors: MonitorSummary[] = [];
  readonly gestures: Gesture[] = [];
  readonly boundKeys: BoundKeys = new Map();
  /** Chords that had no problem, by their text in a bind. */
  readonly soundChords = new Map<string, Chord>();
  readonly plugins = new Set<string>();
  /** The names that `env` lines have set. */
  readonly exported = new Set<string>();
  /** The latest angle of each gradient option, such as `45deg`. */
  readonly angles = new Map<string, string>();
  /** The last active line for each path, in the whole config. */
  readonly settings: ReadonlyMap<string, AssignmentStatement>;

  /** Of the line being translated. */
  problems: Problem[] = [];
  origins: Origin[] = [];

  #suggestionsLeft = MOST_SUGGESTIONS;
  readonly #sound = new Set<string>();

  constructor(
    readonly options: SessionOptions,
    assignments: readonly AssignmentStatement[] = [],
  ) {
    this.target = options.target;
    const settings = new Map<string, AssignmentStatement>();
    for (const assignment of assignments) settings.set(assignment.path, assignment);
    this.settings = settings;
  }

  report(problem: Problem, statement?: Statement): void {
    this.problems.push(statement ? { ...problem, statement } : problem);
  }

  /** Reports a line of a block that is left out, while the rest of the block is kept. */
  dropField(problem: Problem, statement: Statement): void {
    this.problems.push({ ...problem, statement, dropped: true });
  }

  /** Runs a check that depends on `id` alone, unless it has passed before. */
  checkOnce(id: string, check: () => void): void {
    if (this.#sound.has(id)) return;
    const known = this.problems.length;
    check();
    if (this.problems.length === known) this.#sound.add(id);
  }

  suggest(word: string, known: Iterable<string>): string | undefined {
    return this.#suggestionsLeft-- > 0 ? didYouMean(word, known) : undefined;
  }
}
