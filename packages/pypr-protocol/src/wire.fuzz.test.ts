import fc from "fast-check";
import { expect, test } from "vitest";
import { fuzzRuns } from "../../../tooling/testing/fuzz.ts";
import { formatReply, formatRequest, parseReply, RequestReader } from "./wire.ts";

const pieces = ["\n", "\r", " ", "\0", "OK", "OK\n", "ERROR:", ":", "é", "😀", "x"];
const texts = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.string({ unit: fc.constantFrom(...pieces) }),
);
const bytes = fc.oneof(fc.uint8Array(), texts).map((value) => Buffer.from(value));

function read(whole, cuts = []) {
  const reader = new RequestReader();
  const ends = [...cuts.map((cut) => cut % (whole.length + 1)).sort((a, b) => a - b), whole.length];
  for (const [index, end] of ends.entries()) {
    const request = reader.push(whole.subarray(ends[index - 1] ?? 0, end));
    if (request) return request;
  }
  return reader.end();
}

test("any bytes, split anywhere, give their first line or an error", () => {
  const property = fc.property(bytes, fc.array(fc.nat()), (whole, cuts) => {
    const line = whole.toString().split("\n")[0].trim();
    const error = whole.length ? "Empty command" : "No command provided";
    expect(read(whole, cuts)).toEqual(line ? { line } : { error });
  });
  fc.assert(property, fuzzRuns(500));
});

test("no word of a request is lost, whatever it holds", () => {
  const split = (line) => line.split(/\s+/).filter(Boolean);
  const property = fc.property(fc.array(texts), (words) => {
    const { line = "" } = read(Buffer.from(formatRequest(words)));
    expect(split(line)).toEqual(words.flatMap(split));
  });
  fc.assert(property, fuzzRuns(300));
});

test("output is never taken for an error, nor an error for output", () => {
  const property = fc.property(texts, (text) => {
    const output = text.replace(/\n+$/, "");
    expect(parseReply(formatReply({ ok: true, output: text }))).toEqual({ ok: true, output });
    const failure = parseReply(formatReply({ ok: false, error: text }));
    expect(failure).toEqual({ ok: false, error: text.trim() });
  });
  fc.assert(property, fuzzRuns(500));
});
