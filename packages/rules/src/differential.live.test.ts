import fc from "fast-check";
import { expect, test } from "vitest";
import { describeLive, SESSIONS, useSandbox } from "../../../tooling/testing/live.ts";
import { mismatchesOf, playCase, prepareDesktop, sandboxOptions } from "./testing/differential.ts";
import { randomCase } from "./testing/random-cases.ts";

// RULE_CASES=1000 is the long run, for each session.
const numRuns = Number(process.env.RULE_CASES ?? 10);
const firstSeed = Number(process.env.FUZZ_SEED ?? 20261221);

describeLive("random rules", SESSIONS, (session) => {
  const box = useSandbox(sandboxOptions(session));
  const seed = firstSeed + SESSIONS.indexOf(session);

  test("do to a window what we predict", { timeout: 60_000 + numRuns * 5000 }, async () => {
    const size = await prepareDesktop(box);
    const reports = [];
    const cases = fc.sample(randomCase, { numRuns, seed, unbiased: true });
    for (const [index, each] of cases.entries()) {
      const played = await playCase(box, size, each);
      const found = await mismatchesOf(played);
      const story = JSON.stringify([each.window, each.later]);
      if (found.length > 0)
        reports.push([`case ${index}`, played.text, story, ...found].join("\n"));
    }
    expect(reports.length, reports.join("\n\n")).toBe(0);
  });
});
