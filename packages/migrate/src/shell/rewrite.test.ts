import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { shellRewriter } from "./rewrite.ts";

const rewrite = (source) => shellRewriter()(source, "0.57");

/** The arguments that a real shell hands to hyprctl. */
function argumentsSent(command, env = {}) {
  const script = `hyprctl() { printf '%s\\0' "$@"; }; ${command}`;
  return execFileSync("sh", ["-c", script], {
    env: { PATH: process.env.PATH, ...env },
    encoding: "utf8",
  })
    .split("\0")
    .slice(0, -1);
}

test.each([
  ["false || hyprctl dispatch exit", ["dispatch", "hl.dsp.exit()"]],
  [
    `hyprctl dispatch workspace "name:it's"`,
    ["dispatch", `hl.dsp.focus({ workspace = "name:it's" })`],
  ],
  [
    "hyprctl -q keyword general:gaps_in 2",
    ["-q", "eval", "hl.config({ general = { gaps_in = 2 } })"],
  ],
  [
    "hyprctl --batch 'dispatch pin ; dispatch exit'",
    ["eval", "hl.dispatch(hl.dsp.window.pin()) hl.dispatch(hl.dsp.exit())"],
  ],
  ["if true; then hyprctl dispatch pin; fi", ["dispatch", "hl.dsp.window.pin()"]],
])("%s", (source, expected) => {
  expect(argumentsSent(rewrite(source).command)).toEqual(expected);
});

test("a value that the shell supplies stays text in the Lua", () => {
  const { command } = rewrite('hyprctl dispatch focuswindow "title:$T"');
  expect(argumentsSent(command, { T: 'a"}) b\\' })).toEqual([
    "dispatch",
    'hl.dsp.focus({ window = "title:a\\"}) b\\\\" })',
  ]);
});

test.each(['"$@"', "$@", `"\${@}"`])("the words of %s stay apart", (words) => {
  const { command } = rewrite(`set -- foot -e top; hyprctl dispatch exec ${words}`);
  expect(argumentsSent(command)).toEqual(["dispatch", 'hl.dsp.exec_cmd("foot -e top")']);
});

test("a command inside an argument is rewritten in its quotes", () => {
  const { command } = rewrite("run() { eval \"$2\"; }; run 60 'hyprctl dispatch dpms off'");
  expect(argumentsSent(command)).toEqual(["dispatch", 'hl.dsp.dpms({ action = "off" })']);
});

test.each([
  "hyprctl reload; hyprctl -j clients",
  `hyprctl dispatch 'hl.dsp.exit()'`,
  'echo "hyprctl dispatch exit"',
  "true # hyprctl dispatch exit",
])("%s is left alone", (source) => {
  expect(rewrite(source)).toMatchObject({ command: source, calls: [] });
});

test.each([
  ['hyprctl dispatch "$1"', "only when it runs"],
  ['hyprctl keyword monitor "$rule"', "only when it runs"],
  ["hyprctl keyword workspace $rule", "only when it runs"],
  ["echo 1 | xargs hyprctl dispatch workspace", "not a whole command"],
  ["hyprctl keyword source ~/a.conf", "loads a hyprlang file"],
  ["hyprctl getoption animations:enabled -j | jq .int", '"bool" in place of "int"'],
])("%s is listed with a reason", (source, reason) => {
  expect(rewrite(source)).toMatchObject({
    command: source,
    calls: [{ reason: expect.stringContaining(reason) }],
  });
});
