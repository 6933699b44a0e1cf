import { expect, test } from "vitest";
import { z } from "zod";
import { formatDiagnostic } from "../diagnostic.ts";
import { decodeText } from "../encoding.ts";
import { checkValue, parseJson, parseToml } from "./index.ts";

const toml = `# a = 1
[one]
text = """
[not.a.table]
"""
"a b".c = 1.5
list = [
  1,
  { deep = true }, # why
]
[[many]]
x = 1
[[many]]
x = 2
[many.inner]
y = 3
`;

test.each([
  [["one"], 2, 2],
  [["one", "a b", "c"], 6, 7],
  [["one", "list", 1, "deep"], 9, 5],
  [["many", 1, "x"], 14, 1],
  [["many", 1, "inner", "y"], 16, 1],
  [["one", "absent"], 2, 2],
])("%j stands at %i:%i", (path, line, column) => {
  expect(parseToml(toml, "a.toml").locate(path)).toMatchObject({ line, column });
});

test("JSON keys and errors have places too", () => {
  const { locate } = parseJson('{\n "a": {\n  "b": [1,\n -2.5e3] }\n}', "a.json");
  expect(locate(["a", "b", 1])).toMatchObject({ line: 4, column: 2 });
  expect(parseJson('{\n "a": [1,]\n}', "a.json").diagnostics).toMatchObject([
    { line: 2, column: 10 },
  ]);
});

test("independent syntax errors come at once", () => {
  const { diagnostics } = parseToml('a = True\nb = 1\nc = "\\d"\n', "a.toml");
  expect(diagnostics.map(({ line, hint }) => [line, hint])).toEqual([
    [1, "Write true or false in lower case."],
    [3, "Double each backslash, or use 'single quotes'."],
  ]);
});

test("a Latin-1 byte is no error in a comment, and is named in a value", () => {
  const read = (text) => parseToml(decodeText(Buffer.from(text, "latin1")).text, "a.toml");
  expect(read("# café\na = 1")).toMatchObject({ value: { a: 1 }, diagnostics: [] });
  expect(read('a = "café"').diagnostics).toMatchObject([{ code: "encoding", line: 1 }]);
});

test.each([`a = ${"[".repeat(5000)}`, `${"a.".repeat(100)}a = 1`])("nesting is limited", (text) => {
  expect(parseToml(text, "a.toml").diagnostics[0].message).toContain("64");
});

const schema = z.object({
  lazy: z.boolean().default(true),
  margin: z.int().min(0).default(60),
  side: z.enum(["left", "right"]).optional(),
  sizes: z.union([z.string(), z.array(z.number())]).optional(),
});

test("values are read as people write them", () => {
  expect(checkValue(schema, { lazy: "No", margin: "12.7", sizes: ["3"] })).toEqual({
    ok: true,
    value: { lazy: false, margin: 12, sizes: [3] },
    diagnostics: [],
  });
});

test("every mistake names its key, line and a near spelling", () => {
  const text = '[pad]\nlazzy = true\nmargin = -1\nside = "lefft"\nsizes = [1, "x"]\n';
  const { value, locate } = parseToml(text, "a.toml");
  const { diagnostics } = checkValue(schema, value.pad, { path: ["pad"], locate });
  expect(diagnostics.map(({ line, message, hint }) => [line, message, hint])).toEqual([
    [2, "pad.lazzy is not a known option", 'Did you mean "lazy"?'],
    [3, "pad.margin must be at least 0, not -1", undefined],
    [4, 'pad.side must be one of "left", "right", not "lefft"', 'Did you mean "left"?'],
    [5, 'pad.sizes[1] must be a number, not "x"', undefined],
  ]);
  expect(formatDiagnostic(diagnostics[0])).toBe(
    [
      "a.toml:2:1: warning: pad.lazzy is not a known option [unknown-key]",
      "  2 | lazzy = true",
      "    | ^^^^^",
      '  Did you mean "lazy"?',
    ].join("\n"),
  );
});

test("a no-break space, as pasted from a web page, is named", () => {
  expect(parseToml("a =\u00a01", "a.toml").diagnostics[0].hint).toContain("not a plain space");
});
