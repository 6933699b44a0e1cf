import { expect, test } from "vitest";
import { lint } from "../index.ts";
import { brief, read } from "../testing/read.ts";

const warnings = (text) =>
  lint(read(text, {}, { env: { EDITOR: "vi" } }), {
    expandedLaterFrom: ({ key }) => (key === "exec" ? 0 : undefined),
    exported: new Set(["THEME"]),
  });

test.each([
  ["$accent = 1\nk = a $acent", "2:7 undefined-variable", "Did you mean $accent?"],
  ["k = $x\nj = $x $x", "1:5 undefined-variable", "(2 more uses)"],
  ["k = $x\n$x = 1", "1:5 undefined-variable", "main.conf:2"],
  ["$a = $none\nk = - $a", "2:7 undefined-variable", "$none is not defined"],
  ["k = ${HOME}/x", "1:5 undefined-variable", "Write $HOME"],
  ["k = $THEME", "1:5 undefined-variable", "first load"],
  ["exec = $browser --new", "1:8 undefined-variable", "$browser is not defined"],
  ["$wallpaper = a\nexec = show $walpaper", "2:13 undefined-variable", "$wallpaper?"],
  ["$term = foot\nk = $terminal", "2:5 partial-variable", '$term and then "inal"'],
  ["$c = 1\nk = $c2\n$c2 = 2", "2:5 partial-variable", "main.conf:3"],
  ["$EDITOR = ed\n$run = foot $EDITOR", "1:1 shadows-environment", "also in the environment"],
  ["color = #ff8800", "1:9 value-cut-by-hash", "rgb(ff8800)"],
  ["exec = open https://a.b/#top", "1:25 value-cut-by-hash", 'only "open https://a.b/"'],
  ["exec = bg -c #102030 -m fill", "1:14 value-cut-by-hash", "##"],
  ["exec = say 'track # 1'", "1:19 value-cut-by-hash", "##"],
  ["# old \\\nk = 1", "1:7 comment-continues", "next line"],
  ["# hyprlang if a", "1:1 unclosed-if", "never ends"],
  ["# hyprlang else", "1:1 unknown-directive", "no such directive"],
  ["# hyprlang if a == b\n# hyprlang endif", "1:1 invalid-condition", "no comparisons"],
  ["# hyprlang is odd if unread\n# hyprlang endif", "1:1 accidental-directive", '"if"'],
  [
    "# hyprlang if a\n# hyprlang if !a\n# hyprlang endif\n# hyprlang endif",
    "2:1 nested-if",
    "innermost",
  ],
])("%j gets %s", (text, found, words) => {
  const all = warnings(text);
  expect(brief(all)).toEqual([found]);
  expect(`${all[0].message} ${all[0].hint}`).toContain(words);
});

test.each([
  "### Keys ###\nk = 1 # it's one\nj = 2#two\ni = # none here",
  "k = rgb(102030) #102030",
  "exec = for file in *; do echo $file $1 $(date) $WAYLAND_DISPLAY ${x}; done",
  "$walls = a\nexec = wall=$(pick); show $wall",
  "$base = 102030\n$mod = SUPER\nk = rgba($baseee) $mod_SHIFT $modShift",
  "$b = $a\n$a = 1\nk = $b ^(x)$",
  "$EDITOR = $EDITOR -n",
  "# k = a \\\n#   b = c",
  "# hyprlang noerror true\nk = $none",
  "# hyprlang is the language of this file",
])("%j gets no warning", (text) => {
  expect(warnings(text)).toEqual([]);
});
