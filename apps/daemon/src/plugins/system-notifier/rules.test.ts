import { expect, test } from "vitest";
import { BUILT_IN_PARSERS, compileRules, createFloodGate, parseColor } from "./rules.ts";

test.each([
  ["systemd-networkd[412]: wlan0: Link UP", "wlan0 is active", "rgb(00aa00)"],
  ["systemd-networkd[412]: enp3s0: Link DOWN", "enp3s0 is inactive", "rgb(ff8800)"],
  ["dump[9]: Process 77 (my app) of user 1000 dumped core.", "my app dumped core", "rgb(aa0000)"],
  ["kernel: usb 1-2.3: Product: Key: Gen 2", "USB plugged: Key: Gen 2", "rgb(5555aa)"],
])("the journal's line %j says %j", async (line, text, color) => {
  const match = await compileRules(BUILT_IN_PARSERS.journal, "#5555AA");
  expect(match(`Jan 05 10:00:00 host ${line}`)).toEqual([{ text, color, durationMs: 3000 }]);
});

test("every rule that matches gives a notification", async () => {
  const rules = [{ pattern: "a" }, { pattern: "z" }, { pattern: "b$", duration: 0.5 }];
  const match = await compileRules(rules, "#000");
  expect(match("ab").map(({ durationMs }) => durationMs)).toEqual([3000, 500]);
});

test.each([
  ["#FF8800", "rgb(ff8800)"],
  ["f80", "rgb(ff8800)"],
  ["rgb(255, 136, 0)", "rgb(ff8800)"],
  ["rgb(ff8800)", "rgb(ff8800)"],
  ["rgb(256, 0, 0)", undefined],
  ["orange", undefined],
])("the colour %j is %s", (text, color) => {
  expect(parseColor(text)).toBe(color);
});

test("a flood is cut off, and the gate opens again", () => {
  expect([0, 1, 2, 999, 1000, 1001, 1002].map(createFloodGate(2, 1000))).toEqual([
    ...[true, true, false, false],
    ...[true, true, false],
  ]);
});
