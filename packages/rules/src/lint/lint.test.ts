import { expect, test } from "vitest";
import { lintRules } from "../index.ts";
import { evaluate, lines } from "../testing/config.ts";

const lint = (text) => lintRules(evaluate(text));

test.each([
  ["float, class:$c", "old-rule-syntax", "Write: windowrule = match:class $c, float on"],
  ["match:class ^(?!term).*, pin on", "bad-rule-regex", "write negative:term.*"],
  ["match:title *Mail*, pin on", "bad-rule-regex", "write .*Mail.*"],
  ["match:title a{3\\,2}, pin on", "bad-rule-regex", "never matches"],
  ["match:class a, size 40% 40%", "rule-percentage", "size monitor_w*0.4 monitor_h*0.4"],
  ["match:class a, move monitor_w - 5 0", "rule-no-effect", "without spaces"],
  ['match:class "a", pin on', "rule-never-matches", "the quotes"],
  ["match:workspace mail, pin on", "rule-never-matches", "write name:mail"],
  ["match:tag +t, pin on", "rule-never-matches", "Write t"],
  ["match:focus 1, float on", "rule-never-matches", "none is focused yet"],
  ["float on", "rule-never-matches", "match:class .*"],
  ["match:class a, suppress_event maximise", "rule-no-effect", "maximize"],
])("%s", async (value, code, words) => {
  const found = await lint(`$c = calc\n${lines(value)}`);
  expect(found).toMatchObject([{ code, line: 2 }]);
  expect(`${found[0].message} ${found[0].hint}`).toContain(words);
});

test.each([
  ["match:class ^(a)$, center on", "match:class a, move 3 3", true],
  ["match:class a, match:title t, rounding 1", "match:class a|b, rounding 2", true],
  ["match:class a, rounding 1", "match:class .*, rounding 2", true],
  ["match:class .*, rounding 1", "match:class a, rounding 2", false],
  ["match:class a, rounding 1", "match:class a, match:float 1, rounding 2", false],
  ["match:class a, tag +x", "match:class a, tag +y", false],
  ["match:tag t, workspace 2", "match:class .*, workspace 3", false],
])("%s, and then %s: overridden is %s", async (first, second, isOverridden) => {
  const expected = isOverridden ? [{ code: "rule-overridden", line: 1 }] : [];
  expect(await lint(lines(first, second))).toMatchObject(expected);
});

test("a block is overridden by a line above it, with the reason", async () => {
  const text = `${lines("match:class a, pin on")}windowrule {\nname = n\nmatch:class = a\npin = off\n}`;
  expect(await lint(text)).toMatchObject([
    { line: 5, hint: expect.stringContaining("Named rules") },
  ]);
});

test("sound rules, and errors under noerror, give nothing", async () => {
  const sound = lines(
    "match:class ^(a|b)$, match:workspace special:pad, opacity 0.9 0.8",
    "match:title \\d{1\\,3}, match:workspace 3, size monitor_w*0.5 400",
  );
  expect(await lint(`${sound}# hyprlang noerror true\n${lines("nonsense")}`)).toEqual([]);
});
