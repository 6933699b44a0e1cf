import fc from "fast-check";
import { expect, test } from "vitest";
import { fuzzRuns } from "../../../../../tooling/testing/fuzz.ts";
import { planLayout } from "./plan.ts";
import { screen } from "./testing/screens.ts";

const name = fc.constantFrom("A", "B", "C", "D");
const entry = fc.record(
  {
    leftOf: name,
    topCenterOf: fc.array(name),
    disables: fc.array(name, { maxLength: 2 }),
    scale: fc.constantFrom(0.83, 1.5, 2),
    transform: fc.nat(7),
  },
  { requiredKeys: [] },
);
const screens = fc
  .uniqueArray(fc.tuple(name, fc.record({ on: fc.boolean(), x: fc.nat(4000) })), {
    selector: ([first]) => first,
  })
  .map((all) => all.map(([first, more]) => screen(first, more)));

const applied = (before, { placed, off }) =>
  before.map((old) => {
    const item = placed.find((candidate) => candidate.screen === old);
    if (!item) return { ...old, on: old.on && !off.includes(old) };
    return { ...old, on: true, x: item.x, y: item.y, scale: item.scale, transform: item.transform };
  });

test("any layout leaves a screen on, and laying out again changes nothing", () => {
  const property = fc.property(
    fc.dictionary(name, entry),
    screens,
    fc.constantFrom("any", "ours"),
    (placement, before, wake) => {
      const step = (now) =>
        applied(now, planLayout(placement, now, { compositor: "hyprland", wake }));
      const after = step(before);
      if (before.some(({ on }) => on)) expect(after.some(({ on }) => on)).toBe(true);
      expect(step(after)).toEqual(after);
    },
  );
  fc.assert(property, fuzzRuns(300));
});
