import fc from "fast-check";
import { expect, test } from "vitest";
import { fuzzRuns } from "../../../../../tooling/testing/fuzz.ts";
import { matchesGlob } from "./glob.ts";

test.for([
  ["steam_app_*", "steam_app_620", true],
  ["steam_app_*", "Steam_app_620", false],
  ["*.exe", "C:\\games/a.exe", true],
  ["*.exe", "aXexe", false],
  ["cs[0-9]", "cs2", true],
  ["cs[!0-9]", "cs2", false],
  ["[]]?", "]😀", true],
  ["[a-]", "-", true],
  ["a[", "a[", true],
  ["*a*a*a*a*a*a*a*a*a*b", "a".repeat(500), false],
])("%s on %s is %s", ([pattern, text, matches]) => {
  expect(matchesGlob(pattern, text)).toBe(matches);
});

test("agrees with a regular expression", () => {
  const pieces = { a: "a", b: "b", "*": ".*", "?": ".", "[a-b]": "[a-b]", "[!a]": "[^a]" };
  const pattern = fc.array(fc.constantFrom(...Object.keys(pieces)), { maxLength: 5 });
  const text = fc.string({ unit: fc.constantFrom("a", "b", "c"), maxLength: 5 });
  fc.assert(
    fc.property(pattern, text, (parts, text) => {
      const regex = new RegExp(`^${parts.map((part) => pieces[part]).join("")}$`);
      expect(matchesGlob(parts.join(""), text)).toBe(regex.test(text));
    }),
    fuzzRuns(500),
  );
});
