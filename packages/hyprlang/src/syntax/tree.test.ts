import { expect, test } from "vitest";
import { parse, print, printBytes } from "../index.ts";
import { brief } from "../testing/read.ts";

const tokens = (text) =>
  parse(text)
    .children[0].tokens.map(({ kind, text }) => `${kind}<${text}>`)
    .join("");

test.each([
  [
    "  a:b = x ## y # z\r\n",
    "space<  >key<a:b>space< >equals<=>space< >value<x ## y>space< >comment<# z>space<\r\n>",
  ],
  ["a=", "key<a>equals<=>value<>"],
  ["a = x##", "key<a>space< >equals<=>space< >value<x##>"],
  ["a = \\\n  x \\\n y\n", "key<a>space< >equals<=>space< \\\n  >value<x \\\n y>space<\n>"],
  ["### Keys ###", "comment<### Keys ###>"],
  ["no equals", "invalid<no equals>"],
])("the tokens of %j", (text, expected) => {
  expect(tokens(text)).toBe(expected);
});

test("categories nest, and cover their lines", () => {
  const text = "a {\n  b { # note\n    c = 1\n  }\n}\nd = 2\n";
  const [outer, last] = parse(text).children;
  const [inner] = outer.children;
  expect([outer.name, inner.name, last.kind]).toEqual(["a", "b", "assignment"]);
  expect(text.slice(inner.start, inner.end)).toBe("  b { # note\n    c = 1\n  }\n");
  expect(print(inner)).toBe(text.slice(inner.start, inner.end));
});

test("every mistake of form is reported, and the lines after it are still read", () => {
  const tree = parse("}\nword\n= 1\na { b }\nok = 1\nopen {\nx = \\");
  expect(brief(tree.diagnostics)).toEqual([
    "1:1 stray-close",
    "2:1 invalid-line",
    "3:1 missing-key",
    "4:1 invalid-line",
    "7:1 dangling-backslash",
    "6:1 unclosed-category",
  ]);
  expect(tree.children[4].kind).toBe("assignment");
});

test("a changed token changes only itself", () => {
  const tree = parse("a\t=  1 # one\n");
  tree.children[0].tokens.find(({ kind }) => kind === "value").text = "22";
  expect(print(tree)).toBe("a\t=  22 # one\n");
});

test("nesting past the limit is refused once, and still prints", () => {
  const text = "a {\n".repeat(20_000) + "}\n".repeat(20_000);
  const tree = parse(text);
  expect(brief(tree.diagnostics)).toEqual(["65:1 limit"]);
  expect(print(tree)).toBe(text);
});

test.each([
  ["UTF-16", Buffer.from("\ufeffa = é\r\n", "utf16le")],
  ["UTF-8 with a mark", Buffer.from("\ufeffa = é\n")],
  ["Latin-1 in a comment", Buffer.concat([Buffer.from("a = é # caf"), Buffer.of(0xe9)])],
])("%s is read as text and printed as the same bytes", (_, bytes) => {
  const tree = parse(bytes);
  expect(tree.children[0].tokens[4].text).toBe("é");
  expect(bytes.equals(printBytes(tree))).toBe(true);
});
