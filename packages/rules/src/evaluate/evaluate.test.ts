import { expect, test } from "vitest";
import { compileRules, parseExecRules } from "../index.ts";
import { lines, rulesOf } from "../testing/config.ts";

const CALC = { class: "calc", title: "Sums", size: [700, 500] };
const open = async (text, options = {}, window = CALC) =>
  (await compileRules(rulesOf(text))).open(window, options);
const forCalc = (...effects) => lines(...effects.map((effect) => `match:class calc, ${effect}`));

test.each([
  ["class calc", true],
  ["class alc", false],
  ["class negative:alc", true],
  ["class ^(?!x).*", false],
  ["initial_title Sum.", true],
  ["xwayland 1", false],
  ["tag negative:red", true],
  ["workspace r[1-3] w[0]", true],
  ["workspace s[true]", false],
  ["content 0", true],
  ["xdg_tag .*", false],
])("match:%s is %s for a new window", async (prop, floating) => {
  expect((await open(lines(`match:${prop}, float on`))).result().floating).toBe(floating);
});

test.each([
  ["the last word stands", forCalc("float on", "tile on"), { floating: false }],
  [
    "a later move beats center",
    forCalc("float on, center on", "move 30 30"),
    { position: [30, 30] },
  ],
  [
    "expressions are worked out",
    forCalc("float on, size monitor_w/4 max(window_h\\,600), move cursor_x-10 2^3"),
    { size: [480, 600], position: [950, 8] },
  ],
  [
    "a named rule comes before an anonymous one above it",
    `${forCalc("rounding 1")}windowrule {\nname = n\nmatch:class = calc\nrounding = 2\n}`,
    { props: { rounding: 1 } },
  ],
  [
    "the second pass sees a tag that a later rule sets",
    lines("match:tag t, workspace 4", "match:initial_class calc, tag +t"),
    { workspace: "4", tags: ["t*"] },
  ],
  [
    "the second pass cannot take back full screen",
    lines("match:tag t, fullscreen off") + forCalc("fullscreen on, tag +t"),
    { fullscreen: 2 },
  ],
  [
    "a static effect does not see what another rule floats",
    forCalc("float on") + lines("match:float 1, pin on, rounding 3"),
    { pinned: false, props: { rounding: 3 } },
  ],
  [
    "a max_size below the tile floats the window",
    forCalc("max_size 300 200"),
    { floating: true, size: [300, 200] },
  ],
  [
    "min_size applies before move",
    forCalc("float on, min_size 900 100, move 10 10"),
    { size: [900, 500], position: [10, 10] },
  ],
  [
    "a window that floats only once it opens has taken the size of a tile",
    lines("match:initial_class calc, float on"),
    { size: [1920, 1080] },
  ],
  [
    "a pinned window leaves a special workspace",
    forCalc("float on, pin on, workspace special:pad"),
    { workspace: "1" },
  ],
])("%s", async (_, text, expected) => {
  expect((await open(text)).result()).toMatchObject(expected);
});

test.each([
  [
    "move sees the size from a rule",
    forCalc("float on, size 100 100, move window_w 0"),
    "position",
    [700, 0],
    [100, 0],
  ],
  [
    "a window stays on the monitor",
    forCalc("float on, move -20 1000"),
    "position",
    [-20, 1000],
    [0, 580],
  ],
  ["a tag with a plus is taken back", lines("match:focus 0, tag +t"), "tags", ["t*"], []],
  [
    "a bare name fits a workspace",
    forCalc("workspace name:m") + lines("match:workspace m, tag +t"),
    "tags",
    [],
    ["t*"],
  ],
])("from 0.57, %s", async (_, text, fact, before, after) => {
  const on = async (version) => (await open(text, { desktop: { version } })).result()[fact];
  expect([await on("0.56"), await on("0.57")]).toEqual([before, after]);
});

test.each([
  ["0.5", true, 0.4],
  ["0.5 override", true, 0.5],
  ["0.5 0.2", false, 0.1],
  ["0.5 0.2 override", false, 0.2],
])("opacity %s, focused %s, draws at %d", async (value, focused, expected) => {
  const options = { "decoration:active_opacity": 0.8, "decoration:inactive_opacity": 0.5 };
  const window = await open(forCalc(`opacity ${value}`), { desktop: { options } });
  window.change({ focused });
  expect(window.result().opacity).toBeCloseTo(expected);
});

test("a new title brings dynamic effects alone, and takes them along when it goes", async () => {
  const window = await open(lines("match:title Vault, float on, rounding 4"));
  window.change({ title: "Vault" });
  expect(window.result()).toMatchObject({ floating: false, props: { rounding: 4 } });
  window.change({ title: "Sums" });
  expect(window.result().props).toEqual({});
});

test("setprop beats a rule until it is unset", async () => {
  const window = await open(forCalc("rounding 4"));
  const after = (value) => {
    window.setProp("rounding", value);
    return window.result().props.rounding;
  };
  expect(["9", "relative -2", "unset"].map(after)).toEqual([9, 7, 4]);
});

test("a rule is switched by its name, for open windows too", async () => {
  const set = await compileRules(
    rulesOf("windowrule {\nname = n\nmatch:class = calc\nopaque = on\n}"),
  );
  const window = set.open(CALC);
  expect(window.result().props).toEqual({ opaque: true });
  expect([set.setEnabled("n", false), set.setEnabled("other", false)]).toEqual([true, false]);
  expect(window.result().props).toEqual({});
});

test("the rules of an exec line come last", async () => {
  const execEffects = parseExecRules("[workspace 5] calc").effects;
  expect((await open(forCalc("workspace 2"), { execEffects })).result().workspace).toBe("5");
});

test("a layer gets the last value of each effect", async () => {
  const text = ["bar, blur on, order 1", "b.*, order 2", "ba, xray on"]
    .map((rule) => `layerrule = match:namespace ${rule}\n`)
    .join("");
  expect((await compileRules(rulesOf(text))).layer("bar")).toEqual({ blur: true, order: 2 });
});

const monitor = (id, x) => ({
  id,
  name: `DP-${id}`,
  position: [x, 0],
  size: [1920, 1080],
  workspace: `${id}`,
});
const desktop = {
  monitors: [monitor(1, 0), monitor(2, 1920)],
  workspaces: [{ name: "2", monitor: "DP-2", windows: [{ floating: false }] }],
};

test.each([
  [
    "a pinned window comes out of a special workspace under the cursor",
    forCalc("monitor DP-2, float on, pin on, workspace special:pad"),
    { workspace: "1", position: [2530, 290] },
  ],
  [
    "windows under a full-screen one do not count as visible",
    forCalc("workspace 2, fullscreen on") + lines("match:workspace w[tv1], opaque on"),
    { props: { opaque: true } },
  ],
])("on two monitors, %s", async (_, text, expected) => {
  expect((await open(text, { desktop })).result()).toMatchObject(expected);
});
