import { expect, test } from "vitest";
import { read } from "../testing/read.ts";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const chain = (count, text) =>
  Object.fromEntries(
    times(count, (n) => [`/cfg/${n}.conf`, n + 1 < count ? text(`source = ${n + 1}.conf\n`) : ""]),
  );
const halfMib = `$a = x\n${"$a = $a$a\n".repeat(19)}`;

test.each([
  ["a variable that doubles itself", () => read(`$a = x\n${"$a = $a$a\n".repeat(99)}`), "1 MiB"],
  ["one that doubles on use", () => read("$a = $a$a\nk = $a"), "limit of 1"],
  ["a long line", () => read(`k = ${"x".repeat(2 ** 20 + 1)}`), "1 MiB"],
  ["many uses of a long variable", () => read(halfMib + "k = -$a\n".repeat(5000)), "16 MiB plus"],
  [
    "names made of dollars",
    () => read(`$${"$".repeat(50_000)}x = 1\nk = ${"$".repeat(100_000)}`),
    "16 MiB plus",
  ],
  ["deep categories", () => read("a {\n".repeat(65)), "64 levels"],
  ["deep conditions", () => read("# hyprlang if x\n".repeat(65)), "64 levels"],
  [
    "deep sources",
    () =>
      read(
        "source = 0.conf",
        chain(65, (line) => line),
      ),
    "64 levels",
  ],
  [
    "sources that fan out",
    () =>
      read(
        "source = 0.conf",
        chain(40, (line) => line + line),
      ),
    "10,000 files",
  ],
  [
    "a wide glob",
    () => read("source = d/*", Object.fromEntries(times(10_001, (n) => [`/cfg/d/${n}`, ""]))),
    "10,000 files",
  ],
  ["a large file", () => read("source = big", { "/cfg/big": "#".repeat(2 ** 24 + 1) }), "16 MiB"],
  [
    "a large file, many times",
    () => read("source = big\n".repeat(9), { "/cfg/big": "#".repeat(2 ** 24) }),
    "64 MiB",
  ],
  ["too many lines", () => read("\n".repeat(1_000_001)), "1,000,000 lines"],
])("%s is refused, and the limit named", (_, evaluate, limit) => {
  expect(evaluate().diagnostics).toMatchObject([
    { severity: "error", code: "limit", message: expect.stringContaining(limit) },
  ]);
});

test.each([
  ["a value", () => read(`${halfMib}k = $a$a`)],
  ["categories", () => read("a {\n".repeat(64) + "}\n".repeat(64))],
  [
    "sources",
    () =>
      read(
        "source = 0.conf",
        chain(64, (line) => line),
      ),
  ],
])("%s just at the limit can be read", (_, evaluate) => {
  expect(evaluate().diagnostics).toEqual([]);
});
