import { expect, test } from "vitest";
import { parseDispatcher, renderAction, renderSetting } from "../index.ts";

const LUA = { dialect: "lua", version: "0.57" };
const HYPRLANG = { dialect: "hyprlang", version: "0.56.2" };

test.for([
  ["workspace 4", "hl.dsp.focus({ workspace = 4 })"],
  ["Workspace  -1 ", 'hl.dsp.focus({ workspace = "-1" })'],
  ["killactive", "hl.dsp.window.close()"],
  [
    "movetoworkspacesilent special:a, class:b",
    'hl.dsp.window.move({ workspace = "special:a", follow = false, window = "class:b" })',
  ],
  ["resizeactive -10 0", "hl.dsp.window.resize({ x = -10, y = 0, relative = true })"],
  ["mouse movewindow", "hl.dsp.window.drag()"],
  ["mouse resizewindow 2", "hl.dsp.window.resize({ keep_aspect_ratio = false })"],
  ["togglesplit", 'hl.dsp.layout("togglesplit")'],
  ["dpms anything", 'hl.dsp.dpms({ action = "off" })'],
  ['exec notify-send "a\\b"', 'hl.dsp.exec_cmd("notify-send \\"a\\\\b\\"")'],
])("%s reads well in Lua", ([text, lua]) => {
  expect(renderAction(parseDispatcher(text), LUA)).toBe(lua);
});

test.for([
  ["movefocus sideways", "invalid-argument", 'movefocus expects l, r, u or d, but got "sideways"'],
  ["workspace", "invalid-argument", "workspace expects a workspace, but got nothing"],
  ["resizeactive 10", "invalid-argument", "two sizes"],
  ["workspaceopt allfloat", "unsupported", "workspaceopt was removed"],
  ["constructor", "unknown-dispatcher", 'no dispatcher "constructor"'],
])("%s is refused, with the cause", ([text, code, message]) => {
  expect(() => parseDispatcher(text)).toThrow(
    expect.objectContaining({ code, message: expect.stringContaining(message) }),
  );
});

test.for([
  [{ type: "tagWindow", tag: "two words" }, HYPRLANG, "would split it"],
  [{ type: "float", state: "enable" }, LUA, "on, off or toggle"],
  [{ type: "moveWindow", x: Number.NaN, y: 0 }, HYPRLANG, "NaN is not a number"],
  [{ type: "focusWorkspace" }, HYPRLANG, "needs the field workspace"],
  [{ type: "closeWindow", window: { address: "0x1" } }, LUA, "as text"],
  [{ type: "fcous" }, LUA, "no action of type fcous"],
])("%j is an error, not a different action", ([action, target, message]) => {
  expect(() => renderAction(action, target)).toThrow(message);
});

test.for([
  { type: "option", name: "exec", value: "touch x" },
  { type: "option", name: "exec=a:b", value: 1 },
  { type: "option", name: "misc:font_family", value: "a\nexec = touch x" },
  { type: "monitor", output: "desc:a, disable" },
  { type: "workspaceRule", workspace: "name:a, on-created-empty:touch x", rules: {} },
  { type: "bind", keys: "all", action: { type: "exit" } },
])("text cannot turn %j into another setting", (setting) => {
  expect(() => renderSetting(setting, HYPRLANG)).toThrow(
    expect.objectContaining({ code: "invalid-argument" }),
  );
});

test("a rule is not sent in a syntax that the version cannot read", () => {
  const rule = { type: "windowRule", match: { class: "a" }, effects: { float: true } };
  expect(() => renderSetting(rule, { ...HYPRLANG, version: "0.52.2" })).toThrow(
    "needs Hyprland 0.53",
  );
});
