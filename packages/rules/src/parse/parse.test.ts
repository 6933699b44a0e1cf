import { expect, test } from "vitest";
import { formatRule, parseExecRules, parseLuaRule, parseRuleLine, ruleToLua } from "../index.ts";
import { configOf, rulesOf } from "../testing/config.ts";

const today = (keyword, value) => {
  const { rule, repaired } = parseRuleLine(keyword, value);
  return formatRule(repaired ?? rule).replace(/^\w+ = /, "");
};

test.each([
  ["windowrule", "float, ^(calc)$", "v1", "match:class ^(calc)$, float on"],
  ["windowrule", "float, title:^(Open)$", "v2", "match:title ^(Open)$, float on"],
  [
    "windowrulev2",
    "nofocus,class:^$,floating:1",
    "v2",
    "match:class ^$, match:float true, no_focus on",
  ],
  [
    "windowrule",
    "noborder, noshadow, initialClass:a",
    "v2",
    "match:initial_class a, border_size 0, no_shadow on",
  ],
  ["windowrulev2", "pin, title:(a,b)", "v2", "match:title (a\\,b), pin on"],
  ["windowrulev2", "pin, fullscreenstate:* 2", "v2", "match:fullscreen_state_client 2, pin on"],
  ["windowrulev2", "pin, xdgTag:a.b", "v2", "match:xdg_tag a\\.b, pin on"],
  ["windowrulev2", "rounding 0, onworkspace:w[tv1]", "v2", "match:workspace w[tv1], rounding 0"],
  ["windowrule", "float on, match:class calc", "v3", "match:class calc, float on"],
  ["windowrule", "match:class calc, float", "v3", "match:class calc, float on"],
  ["layerrule", "ignorezero, waybar", "v1", "match:namespace waybar, ignore_alpha 0"],
])("%s = %s is %s", (keyword, value, syntax, expected) => {
  expect(parseRuleLine(keyword, value).syntax).toBe(syntax);
  expect(today(keyword, value)).toBe(expected);
});

test.each([
  ["size 40% 300", "size monitor_w*0.4 300"],
  ["size <50% >200", "size min(window_w\\,monitor_w*0.5) max(window_h\\,200)"],
  ["move 100%-w-30 100%-20", "move monitor_w-window_w-30 monitor_h-20"],
  ["move cursor -50% 10", "move cursor_x-window_w*0.5 cursor_y+10"],
  [
    "move onscreen 5 5",
    "move max(0\\,min(5\\,monitor_w-window_w)) max(0\\,min(5\\,monitor_h-window_h))",
  ],
  ["suppressevent maximize", "suppress_event maximize"],
  ["fakefullscreen", "fullscreen_state 0 2"],
])("%s becomes %s", (old, expected) => {
  expect(today("windowrulev2", `${old}, class:a`)).toBe(`match:class a, ${expected}`);
});

test.each([
  ["windowrulev2", "windowdance, class:a", "rule-no-equal", "no longer has windowdance"],
  ["windowrulev2", "plugin:hyprbars:nobar, class:a", "rule-no-equal", "belongs to a plugin"],
  ["layerrule", "blur, address:0x12", "rule-no-equal", "by address"],
  ["windowrulev2", "float, calc", "rule-syntax", "names no prop"],
  ["windowrule", "match:clas a, float on", "unknown-rule-field", "match:class"],
  ["windowrule", "match:class a, rounding big", "bad-rule-value", "a whole number"],
])("%s = %s gives no rule, and says why", (keyword, value, code, words) => {
  const { rule, problems } = parseRuleLine(keyword, value);
  expect(rule).toBeUndefined();
  expect(problems).toMatchObject([{ code, severity: "error" }]);
  expect(`${problems[0].message} ${problems[0].hint}`).toContain(words);
});

test("a percentage that Hyprland loads and ignores is kept, beside what it meant", () => {
  expect(parseRuleLine("windowrule", "match:class a, size 40% 40%")).toMatchObject({
    loads: true,
    rule: { effects: [{ value: "40% 40%" }] },
    repaired: { effects: [{ value: "monitor_w*0.4 monitor_h*0.4" }] },
    problems: [{ code: "rule-percentage" }],
  });
});

test("generations mix in one file, and named rules come first", () => {
  const { rules } = configOf(`windowrule = float, a
windowrulev2 = float, class:b
windowrule = match:class c, float on
windowrule {
  name = named
  match { 
    class = d
  }
  float = on
}`);
  expect(
    rules.map(({ line, syntax, loads, rule }) => [line, syntax, loads, rule.match[0].value]),
  ).toEqual([
    [4, "v3", true, "d"],
    [1, "v1", false, "a"],
    [2, "v2", false, "b"],
    [3, "v3", true, "c"],
  ]);
});

test("a later line switches a block off by its name", () => {
  const text = "windowrule {\nname = a\nmatch:class = x\npin = on\n}\nwindowrule[a]:enable = false";
  expect(rulesOf(text)).toMatchObject([{ name: "a", enabled: false }]);
});

test("unset takes back only the earlier rules that have its props", () => {
  const { rules } = configOf(`windowrulev2 = float, class:a
windowrulev2 = opacity 0.5, class:a, title:t
windowrulev2 = opacity 0.5, class:b
windowrulev2 = unset opacity, class:a
windowrulev2 = opacity 0.9, class:a`);
  expect(rules.map(({ rule }) => rule?.effects[0].value)).toEqual([
    ...["on", undefined, "0.5", undefined, "0.9"],
  ]);
});

test("the rules of an exec line come off its command", () => {
  expect(parseExecRules("[workspace 2 silent; noblur] foot -e 'a[1]'")).toMatchObject({
    command: "foot -e 'a[1]'",
    effects: [
      { name: "workspace", value: "2 silent" },
      { name: "no_blur", value: "on" },
    ],
  });
});

test("Lua gets its own types, and one table for each tag", () => {
  const [rule] = rulesOf(
    "windowrule = match:class a, match:float 1, size 800 monitor_h/2, pin on, tag +x, tag +y",
  );
  const match = { class: "a", float: true };
  expect(ruleToLua(rule, "0.56").tables).toEqual([
    { match, size: [800, "monitor_h/2"], pin: true, tag: "+x" },
    { match, tag: "+y" },
  ]);
});

test.each([
  ["0.56", 20, ["rule-differs"]],
  ["0.57", 30, []],
])("Lua on %s takes a rounding of %i", (target, rounding, codes) => {
  const { tables, problems } = ruleToLua(
    rulesOf("windowrule = match:class a, rounding 30")[0],
    target,
  );
  expect([tables[0].rounding, problems.map(({ code }) => code)]).toEqual([rounding, codes]);
});

test("a number too large to be exact is no whole number", () => {
  const { problems } = parseLuaRule("window", { no_close_for: 1e18 });
  expect(problems).toMatchObject([{ code: "bad-rule-value" }]);
});

test("a mistake in a Lua table costs only its field", () => {
  expect(parseLuaRule("window", { match: { class: "a" }, float: "yes", pin: true })).toMatchObject({
    rule: { effects: [{ name: "pin", value: "on" }] },
    problems: [{ code: "bad-rule-value", about: "float" }],
  });
});
