import fc from "fast-check";
import { expect, test } from "vitest";
import { fuzzRuns } from "../../../../tooling/testing/fuzz.ts";
import { examplesOf } from "./examples.ts";

test.each([
  ["^(calc|clock)$", ["calc", "clock"]],
  ["^([Ss]team)_app_\\d+$", ["Steam_app_1"]],
  ["(?i)org\\.kde\\..*", ["org.kde."]],
  [".*(Open|Save) (?:File)?", ["Open ", "Save "]],
  ["^$", [""]],
])("%s gives %j", (pattern, examples) => {
  expect(examplesOf(pattern)).toEqual(examples);
});

const atom = fc.constantFrom(
  "a",
  "B",
  " ",
  ".",
  "\\.",
  "\\d",
  "\\s",
  "\\w",
  "[a-c]",
  "[^x]",
  "[-\\s]",
);
const repeat = fc.constantFrom("", "", "", "*", "+", "?", "{2}", "{1,3}", "*?");
const { pattern } = fc.letrec((tie) => ({
  part: fc
    .tuple(
      fc.oneof(
        { maxDepth: 2 },
        atom,
        tie("pattern").map((inner) => `(${inner})`),
      ),
      repeat,
    )
    .map((both) => both.join("")),
  pattern: fc
    .array(
      fc.array(tie("part"), { maxLength: 3 }).map((parts) => parts.join("")),
      { minLength: 1, maxLength: 2 },
    )
    .map((each) => each.join("|")),
}));

test("each example matches its pattern as a whole", () => {
  const property = fc.property(pattern, (source) => {
    const examples = examplesOf(source);
    expect(examples).not.toEqual([]);
    for (const example of examples) expect(example).toMatch(new RegExp(`^(?:${source})$`));
  });
  fc.assert(property, fuzzRuns(300));
});

test("any text gives a few short examples", () => {
  const unit = fc.constantFrom(..."a()[]|*+?{}\\^$9,", "{99}");
  const property = fc.property(
    fc.string({ unit, size: "medium" }),
    (source) => examplesOf(source).join("").length <= 600,
  );
  fc.assert(property, fuzzRuns(300));
});
