import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fuzzRuns } from "../../../../tooling/testing/fuzz.ts";
import { NativeError } from "../errors.ts";
import { symbolTable } from "../symbols/symbol-table.ts";
import { buildSubject } from "../testing/subject.ts";
import { damaged, imageInFile } from "./image.ts";
import { readSymbols } from "./symbols.ts";
import { functionAround } from "./unwind-table.ts";

const reader = (file) => (position, length) => {
  if (position + length > file.length) throw damaged("the file is cut short");
  return file.subarray(position, position + length);
};

test("a damaged file is read, or refused as such", async () => {
  const whole = readFileSync(await buildSubject("-O2"));
  const tables = imageInFile(reader(whole)).segments.map(({ offset }) => offset);
  const sections = Number(whole.readBigUInt64LE(40));
  const position = fc.oneof(
    fc.nat(63),
    fc.nat(8191),
    fc.nat(whole.length),
    fc.integer({ min: sections, max: whole.length }),
    fc.tuple(fc.constantFrom(...tables), fc.nat(400)).map(([start, step]) => start + step),
  );
  const bytes = fc.oneof(
    fc.uint8Array({ minLength: 1, maxLength: 8 }),
    fc.tuple(fc.constantFrom(0, 0x7f, 0xff), fc.nat(8)).map(([byte, n]) => Buffer.alloc(n, byte)),
  );
  const length = fc
    .option(fc.nat(whole.length), { freq: 2, nil: whole.length })
    .map((n) => (n % 5 ? whole.length : n));
  const outcomes = new Set();
  const property = fc.property(
    fc.array(fc.tuple(position, bytes), { maxLength: 6 }),
    length,
    (edits, end) => {
      const file = Buffer.from(whole.subarray(0, end));
      for (const [at, edit] of edits) if (at < end) Buffer.from(edit).copy(file, at);
      try {
        const image = imageInFile(reader(file));
        const table = symbolTable(readSymbols(image), "subject");
        functionAround(image, table.resolve("Window::rounding").offset);
        outcomes.add("read");
      } catch (error) {
        if (!(error instanceof NativeError)) throw error;
        outcomes.add(error.code);
      }
    },
  );
  fc.assert(property, fuzzRuns(300));
  expect([...outcomes]).toEqual(expect.arrayContaining(["read", "bad-elf"]));
});
