import fc from "fast-check";
import { expect, test } from "vitest";
import { fuzzRuns } from "../../../../../tooling/testing/fuzz.ts";
import { screenBox } from "../shared/geometry.ts";
import { padsOf, scratchpadsConfig } from "./config.ts";
import { Draft } from "./draft.ts";
import { overlaps } from "./geometry.ts";
import { enrol, hidingPlace, isShown, membersOf, memberTag, release } from "./membership.ts";
import { client, monitor, workspace } from "./testing/windows.ts";
import { putAway, show, slideOut, spotOf } from "./transitions.ts";

const share = fc.integer({ min: 10, max: 100 });
const options = fc.record({
  animation: fc.constantFrom("", "fromTop", "fromLeft", "fromBottom", "fromBottomRight"),
  size: fc.tuple(share, share).map(([width, height]) => `${width}% ${height}%`),
  margin: fc.nat(200),
  pinned: fc.boolean(),
  preserve_aspect: fc.boolean(),
});
const shape = fc.record({
  scale: fc.constantFrom(1, 1.25, 2),
  transform: fc.nat(7),
  y: fc.integer({ min: -2000, max: 2000 }),
});
const steps = fc.array(fc.constantFrom("show 0", "show 1", "slide", "put away"), { maxLength: 12 });

test("after any steps a shown window is in sight, a hidden one is not, and none is lost", () => {
  const property = fc.property(options, shape, shape, steps, (table, left, right, steps) => {
    const [pad] = padsOf(scratchpadsConfig.parse({ a: { command: "x", ...table } }));
    const second = { id: 1, name: "DP-1", x: 1920, activeWorkspace: workspace("2") };
    const monitors = [monitor(left), monitor({ ...right, ...second, focused: false })];
    const windows = [client({ at: [9, left.y] }), client({ address: "0x2", at: [50, left.y] })];
    const draft = new Draft(windows, monitors, undefined);
    enrol(draft, "a", windows[0], "main");
    enrol(draft, "a", windows[1], "attached");
    const members = membersOf(draft, "a");
    let spot;

    for (const step of steps) {
      const wasShown = isShown(members);
      if (wasShown) spot = spotOf(draft, members.main);
      const target = monitors[Number(step.at(-1))];
      if (target) show(draft, pad, members, target, spot);
      else if (step === "put away") putAway(draft, pad, members, spot);
      else if (wasShown) slideOut(draft, pad, members);

      expect(isShown(members)).toBe(target !== undefined);
      for (const window of windows) {
        expect(window.pinned).toBe(target !== undefined && pad.pinned);
        if (step === "put away") expect(window.workspace.name).toBe("special:S-a");
        if (!target) continue;
        window.monitor = target.id;
        expect(window.workspace).toEqual(target.activeWorkspace);
        expect(overlaps(window, screenBox(target))).toBe(true);
      }
    }
    for (const window of windows) {
      release(draft, window);
      expect(window).toMatchObject({ tags: [], pinned: false, workspace: { special: false } });
      expect(monitors.some((one) => overlaps(window, screenBox(one)))).toBe(true);
    }
  });
  fc.assert(property, fuzzRuns(300));
});

test("any name gives a tag of its own, and a workspace that is one word", () => {
  const name = fc.string({ unit: "binary", minLength: 1 });
  const property = fc.property(name, name, (one, other) => {
    expect(memberTag(one)).toMatch(/^scratchpad:[\w.%-]+$/);
    expect(memberTag(one) === memberTag(other)).toBe(one === other);
    expect(hidingPlace(one).name).toMatch(/^special:S-[^\s,;:]+$/);
  });
  fc.assert(property, fuzzRuns(300));
});
