import fc from "fast-check";
import { expect, test } from "vitest";
import { fuzzRuns } from "../../../../tooling/testing/fuzz.ts";
import { outputs } from "../testing/build.ts";
import { assignMonitors } from "./assign.ts";

const names = ["A", "B", "C", "D", "E"];

/** Tries every way, earliest monitors first. */
function search([allowed, ...rest], free) {
  if (!allowed) return [];
  for (const name of free.filter((one) => allowed.includes(one))) {
    const others = search(
      rest,
      free.filter((one) => one !== name),
    );
    if (others) return [name, ...others];
  }
}

test("finds an assignment whenever there is one, and the first in the compositor's order", () => {
  const check = (allowed, connected) => {
    const rules = allowed.map((list) => ({ name: { matches: (name) => list.includes(name) } }));
    const assigned = assignMonitors(rules, outputs(...connected.map((name) => `${name}: ${name}`)));
    expect(assigned?.map(({ name }) => name)).toEqual(search(allowed, connected));
  };
  const rules = fc.array(fc.subarray(names, { minLength: 1 }), { maxLength: 5 });
  fc.assert(fc.property(rules, fc.shuffledSubarray(names), check), fuzzRuns(500));
});
