import { expect, test } from "vitest";
import { padsOf, scratchpadsConfig } from "./config.ts";
import { Draft } from "./draft.ts";
import { membersOf, memberTag } from "./membership.ts";
import { client, monitor, workspace } from "./testing/windows.ts";
import { isAtHand, putAway, restingPlace, show, slideOut } from "./transitions.ts";

const padWith = (options) =>
  padsOf(scratchpadsConfig.parse({ a: { command: "x", ...options } }))[0];
const tags = [memberTag("a")];

test.each([
  [{ animation: "fromTop" }, {}, [480, 60], [960, 540]],
  [{ animation: "from-bottom", margin: 0 }, {}, [480, 540], [960, 540]],
  [{ animation: "FROM LEFT" }, { x: 1920, y: 100 }, [1980, 370], [960, 540]],
  [{ animation: "fromBottomRight" }, {}, [900, 480], [960, 540]],
  [{ max_size: "800px 100%" }, {}, [560, 60], [800, 540]],
  [{ position: "10% 30px" }, { x: -1920 }, [-1728, 30], [960, 540]],
  [{}, { scale: 2 }, [240, 60], [480, 270]],
  [{}, { transform: 1 }, [270, 60], [540, 960]],
  [{ size: "" }, {}, [760, 60], [400, 300]],
  [{ animation: "" }, {}, undefined, [960, 540]],
])("%j on %j rests at %j with size %j", (options, screen, at, size) => {
  const pad = padWith({ size: "50% 50%", ...options });
  expect(restingPlace(pad, monitor(screen), [400, 300], undefined)).toEqual({ at, size });
});

test.each([
  ["100%", [10, -350]],
  ["50%", [10, -200]],
  ["20px", [10, -70]],
  [20, [10, -70]],
])("offset %j slides it to %j", (offset, at) => {
  const draft = new Draft([client({ tags })], [monitor()], undefined);
  expect(slideOut(draft, padWith({ offset }), membersOf(draft, "a"))).toBe(true);
  expect(draft.windows[0].at).toEqual(at);
});

test.each([
  [{}, "1", true],
  [{}, "2", false],
  [{ alt_toggle: true }, "2", true],
  [{ alt_toggle: true }, "3", false],
  [{ force_monitor: "DP-1" }, "2", true],
  [{ force_monitor: "DP-9" }, "2", false],
])("with %j, on workspace %s, toggle hides it: %j", (options, name, hides) => {
  const other = monitor({ id: 1, name: "DP-1", focused: false, activeWorkspace: workspace("2") });
  const draft = new Draft(
    [client({ tags, workspace: workspace(name) })],
    [monitor(), other],
    "0x1",
  );
  expect(isAtHand(draft, padWith(options), membersOf(draft, "a"))).toBe(hides);
});

test("once it has been put away, a show needs one batch", () => {
  const pad = padWith({});
  const windows = [client({ tags, workspace: workspace("special:S-a") })];
  const batches = (step) => {
    const draft = new Draft(windows, [monitor()], undefined);
    step(draft, pad, membersOf(draft, "a"));
    return draft.batches.length;
  };
  const showHere = (...args) => show(...args, monitor());
  expect([showHere, putAway, showHere].map(batches)).toEqual([2, 1, 1]);
});

test("a tiled one is neither moved, resized nor pinned", () => {
  const window = client({ tags, floating: false, workspace: workspace("special:S-a") });
  const draft = new Draft([window], [monitor()], undefined);
  show(draft, padWith({}), membersOf(draft, "a"), monitor());
  expect(draft.batches.flat().map(({ type }) => type)).toEqual(["moveToWorkspace", "focusWindow"]);
});
