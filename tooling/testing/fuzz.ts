/**
 * Parameters for `fc.assert`. By default a test is quick and always sees the same inputs.
 * `FUZZ_SECONDS` makes it run that long on fresh ones, and `FUZZ_SEED` replays a failure.
 */
export function fuzzRuns(quickCount: number) {
  const seconds = Number(process.env.FUZZ_SECONDS ?? 0);
  const seed = Number(process.env.FUZZ_SEED ?? (seconds > 0 ? Date.now() : 20261221));
  if (seconds > 0) return { seed, numRuns: 2 ** 31, interruptAfterTimeLimit: seconds * 1000 };
  return { seed, numRuns: quickCount };
}
