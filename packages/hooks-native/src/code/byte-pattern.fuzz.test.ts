import fc from "fast-check";
import { expect, test } from "vitest";
import { fuzzRuns } from "../../../../tooling/testing/fuzz.ts";
import { findPattern, formatBytes, parseBytePattern } from "./byte-pattern.ts";

// Few values, so that matches and overlaps are common.
const byte = fc.constantFrom(0, 0x0f, 0xc3, 0xff);
const pattern = fc
  .array(fc.option(byte, { freq: 3, nil: undefined }), { maxLength: 6 })
  .filter((bytes) => bytes.some((each) => each !== undefined));

test("a pattern's text finds what a regular expression does", () => {
  const property = fc.property(
    fc.array(byte, { maxLength: 200, size: "max" }),
    pattern,
    (code, wanted) => {
      const source = wanted.map((each) => (each === undefined ? "." : `\\x${formatBytes([each])}`));
      const matches = String.fromCharCode(...code).matchAll(
        new RegExp(`(?=${source.join("")})`, "gs"),
      );
      const found = findPattern(Buffer.from(code), parseBytePattern(formatBytes(wanted)));
      expect(found).toEqual([...matches].map(({ index }) => index));
    },
  );
  fc.assert(property, fuzzRuns(500));
});

test("any text is a pattern that survives a round trip, or is refused as none", () => {
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.string({ unit: fc.constantFrom(..."09aFg? \t\n") }),
  );
  const property = fc.property(text, (written) => {
    let parsed;
    try {
      parsed = parseBytePattern(written);
    } catch (error) {
      return error.code === "bad-pattern";
    }
    expect(parseBytePattern(formatBytes(parsed))).toEqual(parsed);
    return true;
  });
  fc.assert(property, fuzzRuns(500));
});
