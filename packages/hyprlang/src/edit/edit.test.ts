import { expect, test } from "vitest";
import { applyEdits, removeValue, setValue } from "../index.ts";

test.each([
  [
    "the line that wins",
    "a:b=1\na {\n\tb  = 2 # two\r\n}\n",
    "a:b",
    "a:b=1\na {\n\tb  = 9 # two\r\n}\n",
  ],
  ["a variable", "$v = 1\nk = $v", "$v", "$v = 9\nk = $v"],
  ["an empty value", "k = # none", "k", "k = 9 # none"],
  ["a continued value", "k = 1 \\\n 2\nj = 3", "k", "k = 9\nj = 3"],
  [
    "a new line in its block",
    "a {\n  b {\n  \tx = 1\n  }\n}\n",
    "a:b:c",
    "a {\n  b {\n  \tx = 1\n  \tc = 9\n  }\n}\n",
  ],
  ["a new line at the end", "x = 1\r\ny = 2", "d[m]:on", "x = 1\r\ny = 2\r\nd[m]:on = 9\r\n"],
])("setValue changes %s and nothing else", (_, text, name, expected) => {
  expect(setValue(text, name, "9")).toBe(expected);
});

test("setValue refuses what would not be read back", () => {
  expect(() => setValue("k = 1", "k", "a\nexec = b")).toThrow("line break");
  expect(() => setValue("", "k\nexec", "b")).toThrow("cannot set");
  expect(() => setValue("open {\n", "k", "1")).toThrow("cannot set");
});

test("removeValue takes out whole lines", () => {
  expect(removeValue("a:b = 1 \\\n 2 # x\nc = 1\na {\n  b = 3\n}", "a:b")).toBe("c = 1\na {\n}");
});

test("edits apply by their places in the original, and may not overlap", () => {
  expect(
    applyEdits("abcd", [
      { start: 3, end: 4, text: "" },
      { start: 0, end: 1, text: "xx" },
    ]),
  ).toBe("xxbc");
  expect(() =>
    applyEdits("abcd", [
      { start: 0, end: 2, text: "" },
      { start: 1, end: 3, text: "" },
    ]),
  ).toThrow("overlaps");
});
