const STABLE_AFTER_MS = 120_000;
const LONGEST_DELAY_S = 60;

/** The most preferred monitor that is on; else the bar stays where it is, or takes the first. */
export function chooseMonitor(
  preferred: readonly string[],
  on: readonly string[],
  current?: string,
) {
  return [...preferred, current, ...on].find((name) => name !== undefined && on.includes(name));
}

/** Exits in quick succession wait 0, 2, 4 and up to 60 seconds. A long run wipes the slate. */
export function afterExit(quickExitsBefore: number, ranMs: number) {
  const quickExits = ranMs >= STABLE_AFTER_MS ? 0 : quickExitsBefore + 1;
  const delaySeconds = quickExits < 2 ? 0 : Math.min(2 ** (quickExits - 1), LONGEST_DELAY_S);
  return { quickExits, delaySeconds };
}
