import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { migrateConfig } from "./migrate.ts";
import { migrated } from "./testing/in-memory.ts";

const FIXTURES = join(import.meta.dirname, "fixtures");

/** The code without its layout. */
const flat = (lua) =>
  lua
    .replace(/^\s*--.*$/gm, "")
    .replace(/\s+/g, " ")
    .replaceAll(", }", " }")
    .trim();

test("a whole desktop reads as in the fixture", async () => {
  const { files, findings, activeLines } = await migrateConfig(
    join(FIXTURES, "desktop/hyprland.conf"),
    { env: {} },
  );
  expect(files.map(({ path }) => path)).toEqual(["hyprland.lua", "conf/look.lua", "conf/keys.lua"]);
  for (const { path, text } of files)
    await expect(text).toMatchFileSnapshot(join(FIXTURES, "desktop-lua", path));
  expect({ findings, activeLines }).toEqual({ findings: [], activeLines: 59 });
});

test.each([
  [
    "input:touchpad:tap-to-click = yes, please",
    "hl.config({ input = { touchpad = { tap_to_click = true } } })",
  ],
  ["general:col.active_border = rgb(112233) 0deg", 'active_border = "rgb(112233)"'],
  [
    "general:col.active_border = rgb(111111) rgb(222222) 45deg\ngeneral:col.active_border = rgb(333333) rgb(444444)",
    '{ colors = { "rgb(333333)", "rgb(444444)" }, angle = 45 }',
  ],
  ["scrolling:column_width = 0.1", "column_width = 0.100000001"],
  [
    "monitor = ,highrr,auto,auto",
    'hl.monitor({ output = "", mode = "highrr", position = "auto", scale = "auto" })',
  ],
  [
    "monitor = DP-4,disable\nmonitor = DP-4,1920x1080,0x0,1",
    'position = "0x0", scale = 1, disabled = false })',
  ],
  ["workspace = 2, layoutopt:orientation:top", 'layout_opts = { orientation = "top" }'],
  [
    "bind = super_shift, 10, KillActive",
    'hl.bind("SUPER + SHIFT + code:10", hl.dsp.window.close())',
  ],
  ["bind = MOD4&Control, a, pin\nunbind = CTRL SUPER, a", 'hl.unbind("SUPER + CTRL + a")'],
  ["bindk = , a, !kb1 kb2, pin", 'device = { inclusive = false, list = { "kb1", "kb2" } }'],
  ["submap = a, reset\nbind = , x, pin", 'hl.define_submap("a", "reset", function() hl.bind("x"'],
  ["envd = A,b,c", 'hl.env("A", "b,c", true)'],
  ["execr-once = [ -f x ] && y", 'hl.dispatch(hl.dsp.exec_raw("[ -f x ] && y"))'],
  ["exec-once = [float] [ -f x ] && y", 'hl.exec_cmd("[][ -f x ] && y", { float = true })'],
  ["exec-shutdown = save", 'hl.on("hyprland.shutdown", function() hl.exec_cmd("save") end)'],
  [`exec-once = say "a" 'b'`, `hl.exec_cmd([[say "a" 'b']])`],
  [
    "permission = /usr/bin/grim, screencopy, allow",
    'hl.permission("/usr/bin/grim", "screencopy", "allow")',
  ],
  ["plugin = /lib/bars.so", 'hl.plugin.load("/lib/bars.so")'],
  ["plugin {\nbars {\nheight = 20\n}\n}", 'if hl.get_config("plugin.bars.height") ~= nil then'],
  [
    "windowrule {\nname = a\nmatch {\nclass = b\n}\nfloat = on\n}",
    '{ name = "a", match = { class = "b" }, float = true }',
  ],
  [
    "bind = , a, exec, hyprctl dispatch workspace 2",
    'hl.bind("a", hl.dsp.focus({ workspace = 2 }))',
  ],
  [
    'monitor = DP-1,preferred,auto,1,transform,1\nbind = , a, exec, hyprctl keyword monitor "DP-1,preferred,auto,1"',
    "scale = 1, disabled = false, transform = 0 }) end)",
  ],
])("%j is carried over", async (config, expected) => {
  const { lua, findings } = await migrated(config);
  expect(flat(lua)).toContain(expected);
  expect(findings).toEqual([]);
});

test.each([
  [
    "decoration:drop_shadow = no",
    "renamed-option",
    "decoration = { shadow = { enabled = false } }",
  ],
  ["master:new_is_master = true", "renamed-option", 'new_status = "master"'],
  ["bind = , j, togglesplit", "renamed-dispatcher", 'hl.dsp.layout("togglesplit")'],
  [
    "bind = , j, splitratio, exact 0.5",
    "renamed-dispatcher",
    'hl.dsp.layout("splitratio 0.5 exact")',
  ],
  ["bind = , o, toggleopaque", "renamed-dispatcher", 'prop = "opaque", value = "toggle"'],
  [
    "windowrulev2 = noborder, title:^My Notes$",
    "old-rule-syntax",
    '{ title = "^My Notes$" }, border_size = 0',
  ],
])("%j is brought up to date", async (config, code, expected) => {
  const { lua, findings } = await migrated(config);
  expect(flat(lua)).toContain(expected);
  expect(findings).toMatchObject([{ code, outcome: "updated" }]);
});

test.each([
  ["env = PATH,$PATH:a\nenv = PATH,$PATH:b", "env-differs", 'env("PATH") .. ":b"'],
  ["animation = fade, 1, 150, default", "out-of-range", "speed = 100"],
  [
    "gestures:workspace_swipe = on",
    "removed-option",
    'hl.gesture({ fingers = 3, direction = "horizontal"',
  ],
  [
    "device:pad {\nsensitivity = 0.5\n}",
    "bad-block",
    'hl.device({ name = "pad", sensitivity = 0.5 })',
  ],
  ["bind = , a, exec, hyprctl dispatch $1", "legacy-hyprctl", 'exec_cmd("hyprctl dispatch $1")'],
])("%j is carried over with a note", async (config, code, expected) => {
  const { lua, findings } = await migrated(config);
  expect(flat(lua)).toContain(expected);
  expect(lua).toContain("-- Note: ");
  expect(findings).toMatchObject([{ code, outcome: "note" }]);
});

test.each([
  ["dwindle:pseudotile = true", "removed-option", "invalid"],
  ["general:border_size = wide", "bad-value", "invalid"],
  ["bind = SUPER, Enter, pin", "unknown-key", "inert"],
  ["bind = SUPER, Tab, hyprexpo:expo, toggle", "plugin-dispatcher", "plugin"],
  ["source = ./gone.conf", "missing-source", "invalid"],
  ["no equals sign", "invalid-line", "invalid"],
])("%j stays as a comment, and is reported", async (line, code, cause) => {
  const { lua, findings } = await migrated(`# first\n${line} # why\n`);
  expect(flat(lua)).toBe("");
  expect(lua).toMatch(/^-- first\n-- Not migrated: /);
  expect(lua).toContain(`--   ${line}`);
  expect(findings).toMatchObject([
    { code, cause, outcome: "comment", line: 2, file: expect.stringMatching(/hyprland.conf$/) },
  ]);
});

test.each([
  ["# caf\uFFFD\nexec = caf\uFFFD", "not-utf8"],
  ["\n# one\rmisc:vrr = 1", "lone-carriage-return"],
  ["\nmisc {\nvrr = 1", "unclosed-category"],
])("the file %j gets a note", async (config, code) => {
  expect((await migrated(config)).findings).toMatchObject([{ code, line: 2, outcome: "note" }]);
});

test("only 0.57 takes a modifier with catchall", async () => {
  const config = "submap = a\nbind = SUPER, catchall, pin";
  expect((await migrated(config)).lua).toContain('hl.bind("SUPER + catchall"');
  expect((await migrated(config, { target: "0.56" })).findings).toMatchObject([
    { outcome: "comment", cause: "lua" },
  ]);
});

test("describeBinds keeps what a bind does readable for menus", async () => {
  const { lua } = await migrated("bind = , a, workspace, 2\nbindd = , b, Mine, pin", {
    describeBinds: true,
  });
  expect(lua.match(/description = ".*"/g)).toEqual([
    'description = "workspace 2"',
    'description = "Mine"',
  ]);
});

test.each([
  ["###########", "-----------"],
  ["### Keys ###", "--- Keys ---"],
  ["#[[ open", "-- [[ open"],
  ["# vim: ft=hyprlang", "-- vim: ft=lua"],
])("the comment %j becomes %j", async (comment, expected) => {
  expect((await migrated(comment)).lua).toBe(`${expected}\n`);
});

describe("variables", () => {
  test.each([
    [
      "$mod = SUPER_SHIFT\nbind = $mod, Q, pin",
      'local mod = "SUPER + SHIFT" hl.bind(mod .. " + Q"',
    ],
    ["$on = yes\nmisc:vrr = 1\nanimations:enabled = $on", "local on = true"],
    ["$end = 5\ngeneral:gaps_in = 1, $end", "{ top = 1, right = end_, bottom = 1, left = end_ }"],
    ["$a = 8\ndecoration:rounding = {{a / 2}}", "rounding = a // 2"],
    ["$step = 9\nbind = , a, resizeactive, -$step 0", "x = -step, y = 0"],
    ["exec-once = $HOME/run $LATER", 'hl.exec_cmd(home .. "/run $LATER")'],
    ["env = LC_TIME,$LANG", 'hl.env("LC_TIME", env("LANG"))'],
    ["$dir = $LATER/a\nenv = B,$dir/b", 'hl.env("B", env("LATER") .. "/a/b")'],
  ])("%j", async (config, expected) => {
    expect(flat((await migrated(config)).lua)).toContain(expected);
  });

  test("reach from one file into the next", async () => {
    const { modules } = await migrated({
      "hyprland.conf": "source = a.conf\nsource = b.conf",
      "a.conf": "$edge = rgb(224466)",
      "b.conf": "general:col.active_border = $edge",
    });
    expect(modules["a.lua"]).toBe('edge = "rgb(224466)"\n');
    expect(modules["b.lua"]).toContain("active_border = edge,");
  });

  test("one that can change, and that the Lua cannot follow, is called out", async () => {
    const config =
      "$scale = 1\n$screen = DP-1,disable\n# hyprlang if DOCK\n$scale = 2\n$screen = DP-2,disable\n# hyprlang endif\n";
    const { lua, findings } = await migrated(
      `${config}monitor = $screen\nmonitor = DP-3,preferred,auto,$scale`,
    );
    expect(lua).toContain("scale = scale");
    expect(findings).toMatchObject([{ code: "frozen-variable", line: 7 }]);
  });
});

describe("sourced files", () => {
  test("each is a module, under a name that require finds", async () => {
    const { modules } = await migrated({
      "hyprland.conf":
        "source = ./conf.d/*.conf\nsource = math.conf\nsource = ~/.config/theme/dark.conf",
      "conf.d/1.a.conf": "",
      "math.conf": "",
      "../theme/dark.conf": "",
    });
    expect(Object.keys(modules)).toEqual([
      "hyprland.lua",
      "conf_d/1_a.lua",
      "math_conf.lua",
      "theme/dark.lua",
    ]);
    expect(flat(modules["hyprland.lua"])).toBe(
      'require("conf_d.1_a") require("math_conf") require("theme.dark")',
    );
  });

  test("one that is sourced twice runs twice, and is reported once", async () => {
    const { lua, findings } = await migrated({
      "hyprland.conf": "source = a.conf\nsource = a.conf",
      "a.conf": "oops",
    });
    expect(lua).toContain('package.loaded["a"] = nil');
    expect(findings).toHaveLength(1);
  });

  test("a condition that a file leaves open holds in the file that sourced it", async () => {
    const { lua } = await migrated({
      "hyprland.conf": "source = a.conf\nenv = A,1",
      "a.conf": "# hyprlang if X",
    });
    expect(flat(lua)).toContain('if (os.getenv("X") or "") ~= "" then hl.env("A", "1") end');
  });

  test("a theme's numbers are read at each load, and what cannot be is called out", async () => {
    const { modules, findings } = await migrated({
      "hyprland.conf":
        "source = theme.conf\ndecoration:rounding = $round\ngeneral:col.active_border = $edge",
      "theme.conf": "# Generated by a tool\n$round = 8\n$edge = rgb(111111) rgb(222222) 45deg",
    });
    expect(modules["theme.lua"]).toContain("round = tonumber(theme.round) or 8");
    expect(findings).toMatchObject([
      { code: "generated-file" },
      { code: "frozen-variable", line: 3 },
    ]);
  });

  test("a generated one is called out, but not one that speaks of it", async () => {
    const { findings } = await migrated({
      "hyprland.conf": "source = look.conf",
      "look.conf": "# Colours generated by a tool\nsource = tool.conf",
      "tool.conf": "# Generated by a tool\nmisc:vrr = 1",
    });
    expect(findings).toMatchObject([{ code: "generated-file", sourceLine: "source = tool.conf" }]);
  });
});
