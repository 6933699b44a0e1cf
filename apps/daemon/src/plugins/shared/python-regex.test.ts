import { expect, test } from "vitest";
import { compilePythonRegex, regexProblem } from "./python-regex.ts";
import { compileFilter, textFilter } from "./text-filter.ts";

// Each result is what Python's re.sub gives.
const substitutions = [
  ["s/\t.*//", "12\tclip text", "12"],
  ["s/a/b/", "aaa", "baa"],
  ["s|a|$&|g", "aca", "$&c$&"],
  ["s/(?P<who>\\w+) (\\d+)/\\2:\\g<who>\\t\\g<0>/", "Zoë ٤٢", "٤٢:Zoë\tZoë ٤٢"],
  ["s/(a)|b/[\\1]/g", "ab", "[a][]"],
  ["s/x*/-/g", "axb", "-a--b-"],
  ["s/(?i)LINK\\Z/x/", "link link", "link x"],
  ["s/a{,2}b/x/", "aaab", "ax"],
  ["s/[[:a]+/x/", "b[:a]", "bx]"],
  ["s/[]\\w]+/x/", "-é]-", "-x-"],
  ["s/\\u00e9\\ \\é(?#why)/x/", "é é", "x"],
  ["s/(?x) a \\s # note\n b/x/", "a b", "x"],
  ["s/(?a)\\w+/x/", "éa", "éx"],
  ["s/(?<=a)b/x/g", "bab", "bax"],
  ["s/\\\\1\\++/x/", "\\1++", "x"],
];

test.each(substitutions)("%j turns %j into %j", async (filter, text, result) => {
  expect(textFilter.safeParse(filter).error).toBeUndefined();
  expect((await compileFilter(filter))(text)).toBe(result);
});

test("a filter's last separator may be left out", async () => {
  expect((await compileFilter("s/a/b"))("a")).toBe("b");
});

test.each([
  ["a(?!b)", /look-ahead/],
  ["(a)\\1", /back-reference/],
  ["a++", /possessive/],
  ["(a", /Unterminated group/],
  ["*a", /Nothing to repeat/],
])("%j is refused with its reason", async (pattern, reason) => {
  expect(regexProblem(pattern)).toMatch(reason);
  await expect(compilePythonRegex(pattern)).rejects.toThrow(/no usable regex/);
});

test("a malformed filter, or one that names a missing group, is refused", async () => {
  expect(textFilter.safeParse("y/a/b/").error.message).toMatch(/s\/pattern\/replacement\//);
  await expect(compileFilter("s/a/\\1/")).rejects.toThrow(/no such group/);
});

test("a pattern that would backtrack for ever still answers", async () => {
  const regex = await compilePythonRegex("(a+)+$");
  expect(regex.matcher(`${"a".repeat(5000)}!`).find()).toBe(false);
});
