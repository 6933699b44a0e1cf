import { expect, test } from "vitest";
import { onMonitor, padsOf, scratchpadsConfig } from "./config.ts";

const read = (tables) => padsOf(scratchpadsConfig.parse(tables));

test("use inherits in order, own keys last, and a template is no scratchpad", () => {
  const pads = read({
    big: { size: "90% 90%", margin: 1 },
    near: { margin: 2, pinned: false },
    term: { command: "foot", use: ["big", "near"], pinned: true },
  });
  expect(pads).toMatchObject([{ name: "term", size: "90% 90%", margin: 2, pinned: true }]);
});

test("a monitor's table changes only what it names", () => {
  const [pad] = read({ a: { command: "x", margin: 5, monitor: { "DP-1": { size: "1% 2%" } } } });
  expect(onMonitor(pad, { name: "DP-1" })).toMatchObject({ size: "1% 2%", margin: 5 });
  expect(onMonitor(pad, { name: "DP-2" })).toMatchObject({ size: "80% 80%", margin: 5 });
});

test.each([
  [{ command: "x" }, { match_by: "pid", lazy: true }],
  [{ command: "x", lazy: false }, { lazy: false }],
  [{ command: "x", lazy: false, preserve_aspect: true }, { lazy: true }],
  [{ command: "x", lazy: false, close_on_hide: true }, { lazy: true }],
  [
    { command: "x", class: "c", lazy: false, process_tracking: false },
    { match_by: "class", lazy: true },
  ],
  [{ class: "c", match_by: "pid" }, { match_by: "class" }],
])("%j comes to %j", (table, pad) => {
  expect(read({ a: table })).toMatchObject([pad]);
});

test.each([
  [{ size: "75%" }, "size", "two lengths"],
  [{ size: "0% 10%" }, "size", "above zero"],
  [{ animation: "fromMiddle" }, "animation", "edge or corner"],
  [{ class: "re:(" }, "class", "no usable regex"],
  [{ excludes: ["b"] }, "excludes.0", "no [scratchpads.b]"],
  [{ use: "constructor" }, "use", "no [scratchpads.constructor]"],
  [{ match_by: "title" }, "match_by", "needs `title`"],
  [{ command: "" }, "", "needs a `command`"],
])("%j is refused", (options, key, message) => {
  const { error } = scratchpadsConfig.safeParse({ a: { command: "x", ...options } });
  expect(error.issues.map(({ path, message }) => [path.slice(1).join("."), message])).toEqual([
    [key, expect.stringContaining(message)],
  ]);
});
