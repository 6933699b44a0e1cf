import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../../tooling/testing/scratch.ts";
import { evaluateFile, readPluginOptions } from "../index.ts";
import { brief, read, settings } from "../testing/read.ts";

const named = (...paths) => Object.fromEntries(paths.map((path) => [path, `k = ${path}`]));
const files = named(
  "/cfg/a.conf",
  "/cfg/d/B.conf",
  "/cfg/d/a.conf",
  "/cfg/d/.hidden.conf",
  "/cfg/d/10.conf",
  "/cfg/d/sub/x.conf",
  "/home/me/h.conf",
  "/up.conf",
  "/cfg/[x].conf",
);

test.each([
  ["a.conf", ["/cfg/a.conf"]],
  ["./a.conf", ["/cfg/a.conf"]],
  ["../up.conf", ["/up.conf"]],
  ["d/../a.conf", ["/cfg/a.conf"]],
  ["~/h.conf", ["/home/me/h.conf"]],
  ["$HOME/h.conf", ["/home/me/h.conf"]],
  ["d/*", ["/cfg/d/10.conf", "/cfg/d/B.conf", "/cfg/d/a.conf"]],
  ["d/.*", ["/cfg/d/.hidden.conf"]],
  ["*/*/?.conf", ["/cfg/d/sub/x.conf"]],
  ["d/[!a-z].conf", ["/cfg/d/B.conf"]],
  ["d/[[:digit:]]*", ["/cfg/d/10.conf"]],
  ["\\[x].conf", ["/cfg/[x].conf"]],
  ["d/sub", []],
])("source = %s", (pattern, found) => {
  const { assignments, diagnostics } = read(`source = ${pattern}`, files);
  expect([assignments.map(({ value }) => value), diagnostics]).toEqual([found, []]);
});

test("a sourced file's lines come in its place, and share the variables", () => {
  const others = { "/cfg/d/one.conf": "b = $v\nsource = two.conf", "/cfg/d/two.conf": "$v = 2" };
  const text = "$v = 1\nsource = d/one.conf\nc = $v";
  expect(settings(text, others)).toEqual(["b=1", "c=2"]);
  const { root } = read(text, others);
  expect(root.statements.map(({ kind }) => kind)).toEqual(["variable", "source", "assignment"]);
  expect(root.statements[1].inclusions[0].statements[1].inclusions[0].file.path).toBe(
    "/cfg/d/two.conf",
  );
});

test.each([
  ["b.conf", "Did you mean a.conf?"],
  ['"a.conf"', "Remove the quotes"],
  ["$dir/a.conf", "$dir is defined neither"],
  ["${HOME}/h.conf", "Write $HOME"],
  ["none/*.conf", "Fix the path"],
  ["", "Name a file"],
])("a source of %j is missing, with a hint", (pattern, hint) => {
  const { diagnostics, assignments } = read(`source = ${pattern}\nk = 1`, files);
  expect(diagnostics).toMatchObject([
    { code: "missing-source", line: 1, hint: expect.stringContaining(hint) },
  ]);
  expect(assignments).toHaveLength(1);
});

test("a loop is refused where it closes, even under noerror", () => {
  const { diagnostics, assignments } = read("# hyprlang noerror true\nsource = b.conf\nk = 1", {
    "/cfg/b.conf": "source = *.conf",
  });
  expect(diagnostics.map(({ message }) => message.split(": ")[1])).toEqual([
    "b.conf -> b.conf",
    "main.conf -> b.conf -> main.conf",
  ]);
  expect(assignments).toHaveLength(1);
});

test("a file may source itself when an if ends the loop", () => {
  const guarded = (define) =>
    `# hyprlang if !seen\n${define}\nsource = main.conf\n# hyprlang endif\nk = 1`;
  expect(settings(guarded("$seen = 1"))).toEqual(["k=1", "k=1"]);
  expect(brief(read(guarded("")).diagnostics)).toEqual(["3:10 circular-source"]);
});

test("a source inside a category ends it", () => {
  const { assignments, diagnostics } = read("c {\nsource = a.conf\n}", files);
  expect(assignments[0].path).toBe("c:k");
  expect(brief(diagnostics)).toEqual(["1:1 unclosed-category", "3:1 stray-close"]);
});

test("a skipped source can be followed, and nothing in it takes effect", () => {
  const text = "# hyprlang if none\nsource = b.conf\n# hyprlang endif\nk = $v";
  const others = { "/cfg/b.conf": "# hyprlang if !none\n$v = 1\nc {\nj = $v" };
  expect(read(text, others).files.size).toBe(1);
  const { statements, assignments, diagnostics } = read(text, others, {
    followInactiveSources: true,
  });
  expect(statements.find(({ path }) => path === "c:j")).toMatchObject({
    active: false,
    value: "1",
  });
  expect([assignments.map(({ path, value }) => path + value), diagnostics]).toEqual([["k$v"], []]);
});

test("on disk, paths start beside a link, and a loop through one is seen", () => {
  const folder = scratchFolder({
    "repo/main.conf": "source = local.conf\nsource = ./again.conf",
    "hypr/local.conf": Buffer.from("\ufeffk = é\r\n", "utf16le"),
  });
  symlinkSync("../repo/main.conf", join(folder, "hypr/main.conf"));
  symlinkSync("main.conf", join(folder, "hypr/again.conf"));
  const { assignments, diagnostics } = evaluateFile(join(folder, "hypr/main.conf"));
  expect([assignments[0].value, brief(diagnostics)]).toEqual(["é", ["2:10 circular-source"]]);
});

test("a file that cannot be read is a diagnostic", () => {
  const folder = scratchFolder();
  expect(evaluateFile(join(folder, "none")).diagnostics).toMatchObject([{ code: "missing-file" }]);
  expect(evaluateFile(folder).diagnostics[0].message).toContain("it is a folder");
});

test("plugins' options are found inline, in blocks and in sources", () => {
  const folder = scratchFolder({
    "main.conf":
      "$n = 3\nplugin = /lib/x.so\nplugin:counter:step = $n\nsource = more.conf\nsource = later.conf",
    "more.conf": "plugin {\n  counter {\n    text:size = 9\n  }\n}\ngeneral:gaps_in = 1",
  });
  const { plugins, files } = readPluginOptions(join(folder, "main.conf"));
  expect(Object.fromEntries(plugins)).toMatchObject({
    counter: [
      { path: ["step"], value: "3", valuePlace: { line: 3, column: 23 } },
      {
        path: ["text", "size"],
        value: "9",
        keyPlace: { file: join(folder, "more.conf"), line: 3, column: 5 },
      },
    ],
  });
  expect(files).toEqual(["main.conf", "more.conf", "later.conf"].map((name) => join(folder, name)));
});
