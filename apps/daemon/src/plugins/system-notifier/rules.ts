import { compilePythonRegex } from "../shared/python-regex.ts";
import { compileFilter } from "../shared/text-filter.ts";

const DEFAULT_SECONDS = 3;

export interface Rule {
  pattern: string;
  filter?: string;
  color?: string;
  duration?: number;
}

const link = (state: string, word: string, color: string): Rule => ({
  pattern: `[a-z0-9]+: Link ${state}$`,
  filter: String.raw`s/.*\]: (\S+): Link.*/\1 is ${word}/`,
  color,
});

export const BUILT_IN_PARSERS: Record<string, Rule[]> = {
  journal: [
    link("UP", "active", "#00aa00"),
    link("DOWN", "inactive", "#ff8800"),
    {
      pattern: String.raw`Process \d+ \(.*\) of .* dumped core\.$`,
      filter: String.raw`s/.*Process \d+ \((.*)\) of .*/\1 dumped core/`,
      color: "#aa0000",
    },
    { pattern: String.raw`usb \d+-[\d.]+: Product: `, filter: "s/.*?: Product: /USB plugged: /" },
  ],
};

/** Reads the ways that people write a colour, and gives it as `rgb(rrggbb)`. */
export function parseColor(text: string) {
  const compact = text.replace(/\s/g, "").toLowerCase();
  const channels = /^rgb\((\d+),(\d+),(\d+)\)$/.exec(compact)?.slice(1);
  const hex =
    channels?.map((channel) => Number(channel).toString(16).padStart(2, "0")).join("") ??
    compact.replace(/^#|^rgb\(|\)$/g, "");
  const digits = hex.length === 3 ? hex.replace(/./g, "$&$&") : hex;
  return /^[\da-f]{6}$/.test(digits) ? `rgb(${digits})` : undefined;
}

/** A function from a line to its notifications, one for each rule that matches. */
export async function compileRules(rules: readonly Rule[], defaultColor: string) {
  const compiled = await Promise.all(
    rules.map(async ({ pattern, filter, color = defaultColor, duration = DEFAULT_SECONDS }) => ({
      regex: await compilePythonRegex(pattern),
      rewrite: await compileFilter(filter),
      look: { color: parseColor(color), durationMs: duration * 1000 },
    })),
  );
  return (line: string) =>
    compiled
      .filter(({ regex }) => regex.test(line))
      .map(({ rewrite, look }) => ({ text: rewrite(line), ...look }));
}

/** Says whether one more may be shown at `now`, so that a log gone wild does not bury the desktop. */
export function createFloodGate(most: number, periodMs: number) {
  let shown: number[] = [];
  return (now: number) => {
    shown = shown.filter((time) => now - time < periodMs);
    return shown.length < most && shown.push(now) > 0;
  };
}
