import { memoryFiles } from "@hyprgraft/hyprlang";
import { expect, test } from "vitest";
import { checkFile } from "./index.ts";

async function check(files, options = {}) {
  const [path] = Object.keys(files);
  const result = await checkFile(path, { env: {}, files: memoryFiles(files), ...options });
  const found = result.diagnostics.map(({ line, severity, code }) => `${line} ${severity} ${code}`);
  return { ...result, found };
}

test.each([
  ["general {\n  gaps_in = 4\n}\nbind = SUPER, Q, exec, foot $EDITOR", []],
  ["general {", ["1 error unclosed-category"]],
  ["general:gaps_inn = 4", ["1 error unknown-option"]],
  ["general:border_size = wide", ["1 error bad-value"]],
  ["source = gone.conf", ["1 error missing-source"]],
  ["source = hyprland.conf", ["1 error circular-source"]],
  ["$terminal = foot\nbind = SUPER, Q, exec, $termnal", ["2 warning undefined-variable"]],
  ["bind = SUPER, Q, exec, xdg-open http://a/#b", ["1 warning value-cut-by-hash"]],
  ["bind = SUPER, Q, killactiv", ["1 error unknown-dispatcher"]],
  ["bind = SUPER, Q, killactive\n\nbind = SUPER, q, exit", ["3 warning bind-collision"]],
  ["windowrulev2 = float, class:calc", ["1 error old-rule-syntax"]],
  ["windowrule = float on, match:class (?!a)", ["1 warning bad-rule-regex"]],
  ["env = BROWSER,firefox\nexec-once = $BROWSER", []],
  ["# hyprlang if !HYPRLAND_V_0_53\nwindowrulev2 = float, class:calc\n# hyprlang endif", []],
  ["# hyprlang noerror true\ngeneral:gaps_inn = 4\n# hyprlang noerror false", []],
  ["$a = 1\rmisc:nope = 1\r", ["1 warning lone-carriage-return"]],
  ["$a = 1\r\n$b = 2\r\n", []],
  ["colour = red", ["1 warning unknown-keyword"]],
])("%j gives %j", async (text, expected) => {
  expect((await check({ "/c/hyprland.conf": text })).found).toEqual(expected);
});

test("mistakes come by file and line, and once for a file that is sourced twice", async () => {
  const { diagnostics, files } = await check({
    "/c/hyprland.conf": "source = a.conf\nsource = a.conf\nwindowrulev2 = pin, class:a\n}",
    "/c/a.conf": "misc:nope = 1",
  });
  expect(files).toEqual(["/c/hyprland.conf", "/c/a.conf"]);
  expect(diagnostics.map(({ file, line }) => `${file}:${line}`)).toEqual([
    "/c/hyprland.conf:3",
    "/c/hyprland.conf:4",
    "/c/a.conf:1",
  ]);
});

test.each([
  ["hyprlock", "general:hide_cursor = true\nlabel {\n  text = $TIME $USER\n}"],
  ["hypridle", "general:lock_cmd = pidof $LOCKER\nlistener {\n  timeout = 5\n}"],
  ["hyprpaper", "wallpaper {\n  monitor = DP-1\n  path = a.png\n}"],
])("a file of %s is known by its name or its contents", async (program, text) => {
  for (const path of [`/c/${program}.conf`, "/c/mine.conf"])
    expect(await check({ [path]: text })).toMatchObject({ program, found: [] });
  const broken = await check({ "/c/mine.conf": `${text}\ncolor = $acent\n}` });
  expect(broken.diagnostics.map(({ code }) => code)).toEqual(["undefined-variable", "stray-close"]);
});

test("the guess can be overruled", async () => {
  const files = { "/c/mine.conf": "general:volume = 3" };
  expect((await check(files)).found).toEqual(["1 error unknown-option"]);
  expect((await check(files, { program: "other" })).found).toEqual([]);
});

test("a limit is reported alone", async () => {
  const text = `misc:nope = 1\n$a = x\n${"$a = $a$a\n".repeat(30)}`;
  expect((await check({ "/c/hyprland.conf": text })).found).toEqual(["23 error limit"]);
});
