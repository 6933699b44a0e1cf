import fc from "fast-check";
import { expect, test } from "vitest";
import { fuzzRuns } from "../../../../../tooling/testing/fuzz.ts";
import { easeOut, frameCount, nextZoom } from "./zoom.ts";

test("steps in and the same steps out end at no zoom", () => {
  const steps = fc.array(fc.integer({ min: 1, max: 40 }), { maxLength: 8 });
  fc.assert(
    fc.property(steps, fc.constantFrom(["+", "-"], ["++", "--"]), (hundredths, signs) => {
      const script = signs.flatMap((sign) => hundredths.map((step) => sign + step / 100));
      expect(script.reduce((zoom, step) => nextZoom(zoom, step, 2), 1)).toBe(1);
    }),
    fuzzRuns(200),
  );
});

test("an animation slows down, and its last frame is the goal", () => {
  expect(easeOut(1, 5, 4)).toEqual([2.75, 4, 4.75, 5]);
  expect([0, 15, 0.5].map(frameCount)).toEqual([1, 15, 30]);
});

test.for(["x", "1e3", "+", "+++1", "2 3", "NaN"])("%s is no factor", (argument) => {
  expect(() => nextZoom(1, argument, 2)).toThrow("zoom takes a factor");
});
