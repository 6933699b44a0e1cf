import { evaluateText } from "@hyprgraft/hyprlang";
import { expect, test } from "vitest";
import { checkConfig } from "./check.ts";

const check = (text, options = {}) => checkConfig(evaluateText(text, { env: {} }), options);

test.each([
  ["general:boder_size = 2", "error", "unknown-option", '"border_size"'],
  ["general:rounding = 2", "error", "unknown-option", '"decoration:rounding"'],
  ["decoration:drop_shadow = yes", "error", "renamed-option", "decoration:shadow:enabled = yes"],
  ["master:no_gaps_when_only = 1", "error", "removed-option", "workspace rules"],
  ["general:border_size = $wide", "error", "bad-value", "$wide is not defined"],
  ["exec_once = waybar", "warning", "unknown-keyword", '"exec-once"'],
  ["bind = SUPER, Q, killactiv", "error", "unknown-dispatcher", '"killactive"'],
  ["bind = SUPER, J, togglesplit", "error", "renamed-dispatcher", "layoutmsg, togglesplit"],
  ["bind = SUPER, Enter, pin", "warning", "unknown-key", '"Return"'],
  ["bind = SUPR, Q, pin", "error", "bad-modifier", '"SUPER"'],
  ["bind = SUPER, Q, pin\n\nbind = MOD4, q, exit", "warning", "bind-collision", "unbind"],
  ["animation = fade, 1, 5, defualt", "error", "bad-animation", '"default"'],
  ["monitor = DP-1, preferred, auto, 1, trasform, 1", "error", "bad-monitor", '"transform"'],
  ["device {\nname = a\nsensitivty = 1\n}", "error", "unknown-option", '"sensitivity"'],
])("%j gets an %s", (text, severity, code, hint) => {
  expect(check(text)).toMatchObject([{ severity, code, hint: expect.stringContaining(hint) }]);
});

test.each([
  "bind = SUPER, Tab, cyclenext\nbind = SUPER, Tab, bringactivetotop",
  "bind = SUPER, Q, pin\nunbind = SUPER, Q\nbind = SUPER, Q, exit",
  "bind = SUPER, Q, pin\n\nbindr = SUPER, Q, exit\nsubmap = a\nbind = SUPER, Q, exit",
  "# hyprlang noerror true\ngeneral:nothing = 1",
  "exec-once = [nonsense] foot",
  "general:border_size = 99",
])("%j is fine", (text) => {
  expect(check(text)).toEqual([]);
});

test("the place is that of the wrong word", () => {
  expect(check("\nbind = SUPER, Q, nope")).toMatchObject([{ line: 2, column: 18, length: 4 }]);
});

test("with a newer target, what the move changes is a warning", () => {
  expect(check("general:border_size = 99", { target: "0.57" })).toMatchObject([
    { severity: "warning", code: "out-of-range" },
  ]);
});
