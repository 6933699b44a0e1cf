import { describe, expect, test } from "vitest";
import { formatDiagnostic } from "../index.ts";
import { brief, read, settings } from "../testing/read.ts";

const valueAfter = (text, env = {}) => read(text, {}, { env }).assignments.at(-1)?.value;

describe("lines", () => {
  test.each([
    ["the first = splits", "k = a = b", "a = b"],
    ["quotes are text", 'k = "a"', '"a"'],
    ["a hash starts a comment", "k = a#b", "a"],
    ["a doubled hash is one", "k = a ## b # c", "a # b"],
    ["the character after a doubled hash is plain", "k = ### b", "## b"],
    ["a banner is a comment", "k = 1\n### k = 2 ###", "1"],
    ["a continued line keeps the next one's indent", "k = a  \\\n   b\\\nc", "a   bc"],
    ["a comment can be continued", "k = 1\n# note \\\nk = 2", "1"],
    ["a no-break space is not trimmed", "k = a\u00a0", "a\u00a0"],
    ["escapes", String.raw`k = \\ \{ \} \n \\\{`, String.raw`\ { } \n \{`],
    [
      "shell substitution is not arithmetic",
      "k = echo $(date) $((1 + 2))",
      "echo $(date) $((1 + 2))",
    ],
  ])("%s", (_, text, value) => {
    expect(valueAfter(text)).toBe(value);
    expect(read(text).diagnostics).toEqual([]);
  });

  test("a mark, CRLF and no last newline change nothing", () => {
    const clean = "a {\n\tb = 1 \\\n 2\n}\n$v = x\nc = $v\n";
    const saved = `\ufeff${clean.trimEnd().replaceAll("\n", "\r\n")}`;
    expect(settings(saved)).toEqual(["a:b=1 2", "c=x"]);
    expect(read(saved).diagnostics).toEqual([]);
  });

  test("blocks and inline names give the same path", () => {
    const { assignments } = read(
      "a {\n b:c {\n  d = 1\n }\n}\na:b:c:d = 2\ndev[x:y] {\n on = 3\n}",
    );
    expect(assignments.map((a) => [a.path, a.categoryKey, a.block?.name])).toEqual([
      ["a:b:c:d", undefined, "a"],
      ["a:b:c:d", undefined, undefined],
      ["dev:on", "x:y", "dev[x:y]"],
    ]);
  });

  test("every line is a statement, with its place and its comment", () => {
    const { statements } = read("# top\n\n$v = 1\na { # open\n  b = \\\n   2 # two\n}\nbad");
    expect(statements.map((s) => [s.line, s.kind, s.raw, s.comment, s.category])).toEqual([
      [1, "comment", "# top", " top", []],
      [2, "blank", "", undefined, []],
      [3, "variable", "$v = 1", undefined, []],
      [4, "open", "a {", " open", []],
      [5, "assignment", "b = \\\n   2", " two", ["a"]],
      [7, "close", "}", undefined, []],
      [8, "invalid", "bad", undefined, []],
    ]);
    expect(statements[3].body).toEqual([statements[4]]);
    expect(statements[3].close).toBe(statements[5]);
  });

  test("a mistake gets a frame and a hint", () => {
    const [diagnostic] = read("a = 1\n  gaps_in 5\n").diagnostics;
    expect(formatDiagnostic(diagnostic).split("\n")).toEqual([
      "/cfg/main.conf:2:3: error: this line is not an assignment, nor the start or end of a category [invalid-line]",
      "  2 |   gaps_in 5",
      "    |   ^^^^^^^^^",
      '  Put "=" after gaps_in, or start the line with "#" if it is a comment.',
    ]);
  });
});

describe("variables", () => {
  test.each([
    ["a name has no end mark", "$a = 1\nk = $ab", "1b"],
    ["the longest name wins", "$a = 1\n$ab = 2\nk = $ab$a", "21"],
    ["one holds several fields", "$keys = SUPER, Q\nk = $keys, exec", "SUPER, Q, exec"],
    ["a definition is expanded at once", "$a = 1\n$b = $a\n$a = 2\nk = $b", "1"],
    ["a later name is expanded on use", "$b = <$a>\n$a = 2\nk = $b", "<2>"],
    ["one can grow", "$a = 1\n$a = $a 2\nk = $a", "1 2"],
    ["one can complete another's name", "$pick = b\n$ab = 7\nk = $a$pick", "7"],
    ["an undefined one is text", "k = $none", "$none"],
    ["escapes are resolved once, on use", "$a = \\\\\\\\x\n$b = $a\nk = $b", "\\\\x"],
    [
      "names of Object's are nothing special",
      "k = $constructor$__proto__",
      "$constructor$__proto__",
    ],
  ])("%s", (_, text, value) => {
    expect(valueAfter(text)).toBe(value);
  });

  test("the config's definition hides the environment's", () => {
    expect(
      valueAfter("$EDITOR = ed\n$run = foot $EDITOR\nk = $run $PAGER", {
        EDITOR: "vi",
        PAGER: "less",
      }),
    ).toBe("foot ed less");
  });

  test("a key is expanded, unless it is a variable's", () => {
    expect(settings("$f = el\nbind$f = x\n$f2 = y\nk = $f2")).toEqual(["bindel=x", "k=y"]);
  });

  test("a fragment can be given variables", () => {
    expect(settings("k = $mod", {}, { variables: { mod: "A # B" } })).toEqual(["k=A # B"]);
  });

  test("one that holds itself is refused", () => {
    expect(brief(read("$a = x$a\nk = $a\nok = 1").diagnostics)).toEqual(["2:5 recursive-variable"]);
  });
});

describe("arithmetic", () => {
  test.each([
    ["{{n + 2}}", "12"],
    ["{{ $n / 4 }}", "2.5"],
    ["{{1 / 3}}", "0.33333334"],
    ["{{0.1 + 0.2}}", "0.3"],
    ["{{n * 10000}}", "1e+05"],
    ["{{123456789 + 0}}", "123456792"],
    ["{{1 / 100000}}", "1e-05"],
    ["{{5px - 7}}", "-2"],
    ["{{1 + 2 + 3}}", "3"],
    ["{{1 / 0}}", "inf"],
    ["\\{{n + 2}}", "{{n + 2}}"],
    ["\\\\{{n + 2}}", "\\12"],
    ["{{n + 2", "{{n + 2"],
  ])("%s is %s", (expression, value) => {
    expect(valueAfter(`$n = 10\nk = ${expression}`)).toBe(value);
  });

  test.each(["{{}}", "{{1+2}}", "{{1 % 2}}", "{{none + 1}}", "{{1 + word}}"])(
    "%s drops the line",
    (text) => {
      const { assignments, diagnostics } = read(`$word = abc\nk = ${text}`);
      expect([assignments, brief(diagnostics)]).toEqual([[], ["2:5 invalid-expression"]]);
    },
  );
});

describe("pieces", () => {
  const text = "$n = 4\n$mod = SUPER\nk = $mod, a##\\{ $HOME {{n * 2}}\n$mod = ALT\n";
  const { assignments, statements } = read(text);
  const [statement] = assignments;
  const written = ({ start, end }) => text.slice(start, end);

  test("say where each part of a value came from, as things stood then", () => {
    expect(statement.pieces.map((p) => [p.kind, p.text, written(p.span)])).toEqual([
      ["variable", "SUPER", "$mod"],
      ["literal", ", a#{ ", ", a##\\{ "],
      ["environment", "/home/me", "$HOME"],
      ["literal", " ", " "],
      ["arithmetic", "8", "{{n * 2}}"],
    ]);
    expect(statement.pieces[0].definition).toBe(statements[1]);
    expect(statement.pieces[4]).toMatchObject({
      operator: "*",
      left: { value: 4, variable: { name: "n" } },
      right: { value: 2 },
    });
  });

  test.each([
    ["UP", "$mod"],
    ["a#", "a##"],
    ["{ /home", "\\{ $HOME"],
    ["8", "{{n * 2}}"],
  ])("%j of the value is written %j", (part, source) => {
    const start = statement.value.indexOf(part);
    expect(written(statement.spanOf(start, start + part.length))).toBe(source);
  });

  test("parts that do not expand alone are one literal", () => {
    const { pieces } = read("$pick = b\n$ab = 7\nk = $a$pick").assignments[0];
    expect(pieces).toMatchObject([{ kind: "literal", text: "7" }]);
  });
});

describe("directives", () => {
  const when = (condition, body) => `# hyprlang if ${condition}\n${body}\n# hyprlang endif\n`;

  test("if asks whether a variable is not empty, the environment first", () => {
    const text = `$zero = 0\n$empty =\n$E = 1\n${["zero", "empty", "!empty", "none", "!none", "E"].map((name) => when(name, `k = ${name}`)).join("")}`;
    expect(settings(text, {}, { env: { E: "" } })).toEqual(["k=zero", "k=!empty", "k=!none"]);
  });

  test("only the innermost if counts", () => {
    expect(settings(when("none", `a = 1\n${when("!none", "b = 2")}c = 3`))).toEqual(["b=2"]);
  });

  test("skipped lines are expanded, but change nothing and are no mistakes", () => {
    const evaluation = read(`$v = 1\n${when("none", "$v = 2\ncat {\n a = $v\nbad")}b = $v`);
    const lines = evaluation.statements.filter((s) => s.kind === "assignment");
    expect(lines.map((s) => [s.path, s.value, s.active, s.condition?.name])).toEqual([
      ["cat:a", "2", false, "none"],
      ["b", "1", true, undefined],
    ]);
    expect(evaluation.diagnostics).toEqual([]);
  });

  test("noerror hides mistakes until it is turned off", () => {
    const text =
      "# hyprlang noerror true\nbad\nsource = ./none\n# hyprlang noerror false\nbad\n# hyprlang endif";
    expect(brief(read(text).diagnostics)).toEqual(["5:1 invalid-line", "6:1 stray-endif"]);
  });
});
