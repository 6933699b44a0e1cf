import fc from "fast-check";
import { expect, test } from "vitest";
import { fuzzRuns } from "../../../tooling/testing/fuzz.ts";
import {
  escapeValue,
  lint,
  parse,
  parseColor,
  parseFloat32,
  parseGradient,
  parseInteger,
  parseVec2,
  print,
  printBytes,
  setValue,
} from "./index.ts";
import { config, value } from "./testing/arbitraries.ts";
import { read } from "./testing/read.ts";

const noise = fc.constantFrom(
  ..."\n\n\r \t#\\={}[]$:ab*/~\0\ufeff",
  "source",
  "# hyprlang if ",
  "{{",
);
const anyText = fc.oneof(
  config("k = "),
  fc.string({ unit: noise, size: "medium" }),
  fc.string({ unit: "binary" }),
);
const anyBytes = fc.oneof(
  fc.uint8Array({ size: "medium" }),
  fc
    .tuple(anyText, fc.constantFrom("utf8", "utf16le", "latin1"))
    .map(([text, as]) => Buffer.from(text, as)),
);

test("any bytes parse, and print back unchanged", () => {
  const property = fc.property(anyBytes, (bytes) =>
    Buffer.from(bytes).equals(printBytes(parse(bytes))),
  );
  fc.assert(property, fuzzRuns(1500));
});

test("any text is evaluated and linted, with pieces that add up and spans that hold", () => {
  const property = fc.property(anyText, (text) => {
    expect(print(parse(text))).toBe(text);
    const evaluation = read(text);
    for (const { line = 1, column = 1, sourceLine = "" } of [
      ...evaluation.diagnostics,
      ...lint(evaluation),
    ]) {
      expect(text.split("\n")[line - 1].startsWith(sourceLine)).toBe(true);
      expect(column).toBeGreaterThan(0);
    }
    for (const statement of evaluation.statements) {
      if (!("pieces" in statement)) continue;
      expect(statement.pieces.map((piece) => piece.text).join("")).toBe(statement.value);
      const { start, end } = statement.valueSpan;
      for (const span of [
        ...statement.pieces.map((piece) => piece.span),
        statement.spanOf(0, statement.value.length),
      ]) {
        expect(start <= span.start && span.start <= span.end && span.end <= end).toBe(true);
      }
    }
  });
  fc.assert(property, fuzzRuns(800));
});

test("an escaped value is read back as it was, and setting it touches nothing else", () => {
  const oneLine = value.map((text) => text.replaceAll("\n", "").trim());
  const property = fc.property(oneLine, fc.constantFrom("", "#c", " # c"), (text, comment) => {
    expect(read(`k = ${escapeValue(text)}\n`).assignments[0].value).toBe(text);
    const { assignments } = read(setValue(`a = 1\nk = 2${comment}\nz = 3`, "k", text));
    expect(assignments.map(({ value }) => value)).toEqual(["1", text, "3"]);
  });
  fc.assert(property, fuzzRuns(500));
});

test("any text is a value or a refusal", () => {
  const unit = fc.constantFrom(..."019afx.,-+ #)ep", "rgb(", "rgba(", "0x", "deg", "ffffff");
  const property = fc.property(fc.string({ unit }), (text) => {
    for (const parse of [parseInteger, parseColor]) {
      const parsed = parse(text);
      expect(parsed.ok ? Number.isInteger(parsed.value) : parsed.error !== "").toBe(true);
    }
    for (const parse of [parseFloat32, parseVec2, parseGradient])
      expect(parse(text)).toHaveProperty("ok");
  });
  fc.assert(property, fuzzRuns(500));
});
