import type { Diagnostic, Evaluation } from "@hyprgraft/hyprlang";
import type { Comparison, Mismatch } from "./comparison.ts";
import { monitorsToPlug } from "./monitors.ts";
import { probesFor, restatedRules } from "./probes.ts";

export type AspectName =
  | "loading"
  | "options"
  | "binds"
  | "windows"
  | "workspace rules"
  | "monitors"
  | "animations"
  | "commands"
  | "environment";

export interface Difference {
  /** The option, chord, window, monitor or command. */
  subject: string;
  /** What it is under each config; absent where that config lacks it. */
  before?: string | undefined;
  after?: string | undefined;
  /** The line of the old config that it most likely comes from. */
  file?: string | undefined;
  line?: number | undefined;
  /** Why it is no surprise: what the migration's report says of that line, or that Hyprland changed. */
  expected?: string | undefined;
}

export interface Aspect {
  name: AspectName;
  /** How many things were compared and found equal. */
  same: number;
  differences: Difference[];
}

export interface Verification {
  /** Whether every difference is expected. */
  passed: boolean;
  /** The Hyprland that ran each config. */
  versions: { before: string; after: string };
  aspects: Aspect[];
  /** What was not compared, or compared in a weaker way. */
  notes: string[];
}

export function toAspect(
  name: AspectName,
  { same, mismatches }: Comparison,
  findings: readonly Diagnostic[],
): Aspect {
  // The old Hyprland gets such a rule in its own syntax, so the two must agree on it.
  const excuses = findings.filter(({ code }) => code !== "old-rule-syntax");
  const told = new Map(excuses.map((finding) => [`${finding.file}:${finding.line}`, finding]));
  const explain = ({ lines, excuse, ...sides }: Mismatch): Difference => {
    const finding = lines
      .map(({ file, line }) => told.get(`${file.path}:${line}`))
      .findLast(Boolean);
    if (finding)
      return { ...sides, file: finding.file, line: finding.line, expected: finding.message };
    return { ...sides, file: lines.at(-1)?.file.path, line: lines.at(-1)?.line, expected: excuse };
  };
  return { name, same, differences: mismatches.map(explain) };
}

/** What Hyprland gives no way to observe in a sandbox. */
const UNSEEN = {
  "layer rules": /^layerrule/,
  gestures: /^gesture[a-z]?$/,
  devices: /^device:/,
  permissions: /^permission$/,
  "plugins' options": /^plugin:/,
  "shutdown commands": /^exec-shutdown$/,
};

export function notesOn(old: Evaluation): string[] {
  const unseen = Object.entries(UNSEEN).flatMap(([name, pattern]) =>
    old.assignments.some(({ path }) => pattern.test(path)) ? name : [],
  );
  const { refused } = restatedRules(old);
  const [monitors, windows] = [monitorsToPlug(old).leftOut, probesFor(old).leftOut];
  return [
    refused > 0 &&
      `The old Hyprland refuses ${refused} of the window rules, so it got those in its own syntax.`,
    monitors > 0 && `Of the monitors that the config names, ${monitors} were not tried.`,
    windows > 0 && `Of the windows that the rules name, ${windows} were not tried.`,
    unseen.length > 0 && `Loaded but not compared: ${unseen.join(", ")}.`,
  ].filter((note) => note !== false);
}
