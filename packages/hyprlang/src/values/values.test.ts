import { expect, test } from "vitest";
import {
  locateFields,
  parseBoolean,
  parseColor,
  parseFloat32,
  parseGradient,
  parseInteger,
  parseVec2,
  splitFields,
} from "../index.ts";

const TYPES = [
  {
    parse: parseInteger,
    good: {
      "-12": -12,
      "007": 7,
      "0xFf": 255,
      "yes, please": 1,
      off: 0,
      none: 0,
      "rgb(102030)": 0xff102030,
      "rgba(10203040)": 0x40102030,
      "rgb(1, 2, 0x3)": 0xff010203,
      "rgba(1, 2, 3, 0.5)": 0x80010203,
    },
    bad: [
      "",
      "-",
      "+1",
      "1.5",
      "5px",
      "True",
      "0x",
      "0xG",
      "0x8000000000000000",
      "9223372036854775808",
      "rgb(12345)",
      "rgb(12345G)",
      "rgba(102030)",
      "rgb(1, 2)",
      "rgba(1, 2, 3, x)",
      "#102030",
    ],
  },
  { parse: parseBoolean, good: { on: true, 2: true, no: false, 0: false }, bad: ["", "enabled"] },
  {
    parse: parseFloat32,
    good: {
      "0.8": 0.8,
      ".5x": 0.5,
      "-1e2": -100,
      "0x1.8p1": 3,
      "1,5": 1,
      16777217: 16777216,
      inf: Infinity,
    },
    bad: ["", "x", ".", "1e39", "1e-46", "true"],
  },
  {
    parse: parseVec2,
    good: { "1 -2.5": { x: 1, y: -2.5 }, "1, 2": { x: 1, y: 2 } },
    bad: ["1", "1  2", "1 2 3", "1,2", "a b"],
  },
  {
    parse: parseColor,
    good: {
      "#f80": 0xffff8800,
      "#102030": 0xff102030,
      "#10203040": 0x40102030,
      "0x40102030": 0x40102030,
      255: 255,
    },
    bad: ["red", "yes", "#12345", "102030ff"],
  },
  {
    parse: parseGradient,
    good: {
      "rgb(ff0000)  0x8000ff00 -45.9deg": { colors: [0xffff0000, 0x8000ff00], angle: -45 },
      "rgba(1,2,3,0.5)": { colors: [0x7f010203], angle: 0 },
    },
    bad: ["", "45deg", "rgb(ff0000) xdeg", "rgb(1, 2, 3)", "rgb(1,2,300)", "0xff ".repeat(11)],
  },
];

for (const { parse, good, bad } of TYPES) {
  test.each(Object.entries(good))(`${parse.name} reads %j`, (text, value) => {
    expect(parse(text)).toEqual({ ok: true, value });
  });
  test.each(bad)(`${parse.name} refuses %j`, (text) => {
    expect(parse(text)).toEqual({ ok: false, error: expect.stringMatching(/\w/) });
  });
}

test("colours nested without end are refused", () => {
  expect(parseInteger(`${"rgb(".repeat(100_000)}1,1,1${")".repeat(100_000)}`).ok).toBe(false);
});

test.each([
  ["", {}, []],
  [" a ,, b,", {}, ["a", "", "b", ""]],
  ["a, b, c, d", { limit: 3 }, ["a", "b", "c, d"]],
  ["a  b c ", { separator: " ", dropEmpty: true }, ["a", "b", "c"]],
])("the fields of %j with %j", (value, options, fields) => {
  expect(splitFields(value, options)).toEqual(fields);
  expect(locateFields(value, options).map(({ start, end }) => value.slice(start, end))).toEqual(
    fields,
  );
});
