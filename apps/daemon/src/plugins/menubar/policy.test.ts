import { expect, test } from "vitest";
import { afterExit, chooseMonitor } from "./policy.ts";

test.each([
  [["B", "A"], ["A", "B"], "A", "B"],
  [["C"], ["A", "B"], undefined, "A"],
  [[], ["A", "B"], "B", "B"],
  [[], ["A"], "B", "A"],
  [["A"], [], "A", undefined],
])("preferring %j, with %j on, a bar on %s goes to %s", (preferred, on, current, chosen) => {
  expect(chooseMonitor(preferred, on, current)).toBe(chosen);
});

test("a bar that keeps exiting waits longer each time, until it has run for two minutes", () => {
  let last = { quickExits: 0 };
  const delays = [...Array(8).fill(50), 120_000, 50, 50].map((ranMs) => {
    last = afterExit(last.quickExits, ranMs);
    return last.delaySeconds;
  });
  expect(delays).toEqual([0, 2, 4, 8, 16, 32, 60, 60, 0, 0, 2]);
});
