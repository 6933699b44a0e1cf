import fc from "fast-check";
import { stringify } from "smol-toml";
import { expect, test } from "vitest";
import { fuzzRuns } from "../../../tooling/testing/fuzz.ts";
import { decodeText, encodeText, printable } from "./index.ts";
import { parseJson, parseToml } from "./toml/index.ts";

test("any bytes decode and encode back unchanged", () => {
  const byte = fc.oneof(fc.constantFrom(0, 0xff, 0xfe, 0xef, 0xbb, 0xbf, 0xf0, 0xed), fc.nat(255));
  const property = fc.property(fc.array(byte), (bytes) => {
    expect([...encodeText(decodeText(Uint8Array.from(bytes)))]).toEqual(bytes);
  });
  fc.assert(property, fuzzRuns(1000));
});

test("printable text holds no control character", () => {
  const property = fc.property(fc.string({ unit: "binary-ascii" }), (text) => {
    expect(printable(text)).toMatch(/^[\t -~]*$/);
  });
  fc.assert(property, fuzzRuns(300));
});

test("each key of a document is found on a line that holds it", () => {
  const key = fc.stringMatching(/^k[a-z #.[\]=]{0,4}$/);
  const leaf = fc.oneof(fc.string({ unit: "binary-ascii" }), fc.integer(), fc.array(fc.string()));
  const tables = fc.dictionary(key, fc.dictionary(key, leaf, { noNullPrototype: true }));
  const property = fc.property(tables, (value) => {
    const documents = [parseToml(stringify(value), "a"), parseJson(JSON.stringify(value), "a")];
    for (const { locate } of documents) {
      for (const [name, table] of Object.entries(value)) {
        for (const inner of Object.keys(table)) {
          const { sourceLine, column, length } = locate([name, inner]);
          expect(sourceLine.substr(column - 1, length).replaceAll('"', "")).toBe(inner);
        }
      }
    }
  });
  fc.assert(property, fuzzRuns(100));
});
