import fc from "fast-check";
import { expect, test } from "vitest";
import { fuzzRuns } from "../../../../tooling/testing/fuzz.ts";
import { TemplateError } from "./error.ts";
import { plausibleTemplates, render, tokenSoup } from "./testing/sample.ts";

const damaged = fc
  .tuple(plausibleTemplates, fc.nat(), fc.nat(4), fc.string({ maxLength: 2 }))
  .map(
    ([text, at, cut, put]) =>
      text.slice(0, at % text.length) + put + text.slice((at % text.length) + cut),
  );

test("any input gives text, or an error with a place inside the source", () => {
  const check = (source) => {
    try {
      expect(render(source)).toBeTypeOf("string");
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      expect(source[error.offset]).toMatch(/[^\n]/);
    }
  };
  fc.assert(fc.property(fc.oneof(plausibleTemplates, tokenSoup, damaged), check), fuzzRuns(3000));
});

test("text, quoted strings and numbers come through unchanged", () => {
  const numbers = fc.double({ noNaN: true, noDefaultInfinity: true });
  const check = (text, number) => {
    fc.pre(!`${text}{`.includes("{{"));
    expect(render(`${text}{{ ${JSON.stringify(text)} }}`)).toBe(text + text);
    expect(Number(render(`{{ ${number.toExponential()} }}`))).toBe(number + 0);
    expect(Number(render(`{{ printf "%.16e" ${number.toExponential()} }}`))).toBe(number + 0);
  };
  fc.assert(fc.property(fc.string({ unit: "binary" }), numbers, check), fuzzRuns(300));
});
