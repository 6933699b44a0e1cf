import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../../tooling/testing/scratch.ts";
import { readRules } from "../index.ts";
import { luaConfigOf } from "../testing/config.ts";

const rule = (name) => `hl.window_rule({ match = { class = ${name} }, float = true })`;
const classes = ({ rules }) => rules.map((entry) => entry.rule.match[0].value);

test("it follows modules and loops, and places each rule at its call", async () => {
  const config = await luaConfigOf(
    `hl.bind("SUPER + Q", hl.dsp.exec_cmd("foot"))
for _, name in ipairs({ "a", "b" }) do ${rule("name")} end
require("parts.one")
require("./more/*.lua")
hl.config({ decoration = { active_opacity = 0.5 } })`,
    { "/c/parts/one.lua": `\n${rule('"c"')}`, "/c/more/two.lua": rule('os.getenv("HOME")') },
  );
  expect(config).toMatchObject({ options: { "decoration:active_opacity": 0.5 }, diagnostics: [] });
  expect(classes(config)).toEqual(["a", "b", "c", "/c"]);
  expect(config.rules.map(({ file, line }) => `${file}:${line}`)).toEqual([
    ...["/c/hyprland.lua:2", "/c/hyprland.lua:2", "/c/parts/one.lua:2", "/c/more/two.lua:1"],
  ]);
});

test("calls with one name are one rule, which its handle switches", async () => {
  const { rules } =
    await luaConfigOf(`hl.window_rule({ name = "n", match = { class = "a" }, pin = true })
hl.window_rule({ name = "n", opaque = true }):set_enabled(false)`);
  expect(rules).toMatchObject([
    { line: 1, rule: { enabled: false, effects: [{ name: "pin" }, { name: "opaque" }] } },
  ]);
});

test("a module that fails is reported at its line, and the config goes on", async () => {
  const config = await luaConfigOf(`require("bad")\n${rule('"a"')}`, { "/c/bad.lua": "\nnope()" });
  expect(config.diagnostics).toMatchObject([{ code: "lua-error", file: "/c/bad.lua", line: 2 }]);
  expect(classes(config)).toEqual(["a"]);
});

test("a Latin-1 byte at the end of a comment does not swallow the next line", async () => {
  const bytes = Buffer.from(`-- café\r\n-- café\n${rule('"a"')}`, "latin1");
  const folder = scratchFolder({ "hyprland.lua": bytes });
  expect(classes(await readRules(join(folder, "hyprland.lua")))).toEqual(["a"]);
});

/** Runs a config on the real disk, beside files that are not its own. */
async function runBesideOthers(code, options = () => ({})) {
  const folder = scratchFolder({
    "hypr/hyprland.lua": `local home = os.getenv("HOME")\n${code}`,
    "hypr/notes.txt": "private",
    "hypr-other/other.lua": 'return "private"',
    "other.lua": 'return "private"',
    "notes.txt": "private",
  });
  symlinkSync("../notes.txt", join(folder, "hypr/link.lua"));
  const path = join(folder, "hypr/hyprland.lua");
  return { folder, ...(await readRules(path, { env: { HOME: folder }, ...options(folder) })) };
}

const outcomeOf = (expression) => `local ok, got = pcall(function() return ${expression} end)
${rule('ok and tostring(got) or "failed"')}`;

test.each([
  'io.open(home .. "/notes.txt"):read("a")',
  'io.open("notes.txt"):read("a")',
  'io.lines("link.lua")()',
  'dofile("../other.lua")',
  'dofile(home .. "/hypr-other/other.lua")',
  'require("~/other.lua")',
  '(function() package.path = home .. "/?.lua" return require("other") end)()',
])("it cannot read what is not its own module: %s", async (expression) => {
  const config = await runBesideOthers(outcomeOf(expression));
  expect(classes(config)).toEqual(["failed"]);
  expect(config.diagnostics).toMatchObject([{ code: "lua-refused", line: 2 }]);
});

test("a folder of modules can be let in", async () => {
  const config = await runBesideOthers(
    outcomeOf('dofile(home .. "/hypr-other/other.lua")'),
    (folder) => ({
      moduleFolders: [join(folder, "hypr-other")],
    }),
  );
  expect(classes(config)).toEqual(["private"]);
});

test("it runs no command and changes no file", async () => {
  const config = await runBesideOthers(`local touch = "touch " .. home .. "/made"
os.execute(touch); require("os").execute(touch); package.loaded.io.popen(touch):read("a")
hl.exec_cmd(touch); hl.dispatch(hl.dsp.exec_cmd(touch))
io.open(home .. "/made", "w"):write("x")
os.remove(home .. "/notes.txt"); os.rename(home .. "/notes.txt", home .. "/made")
${rule('"reached"')}`);
  expect(classes(config)).toEqual(["reached"]);
  expect(["made", "notes.txt"].map((name) => existsSync(join(config.folder, name)))).toEqual([
    false,
    true,
  ]);
});

test("it has no way to native code or to the host", async () => {
  const ways = [
    "package.loadlib",
    "debug.getregistry",
    "debug.getupvalue",
    "debug.getinfo(1).func",
    "host",
    "os.exit",
    "(load(string.dump(function() end)))",
  ];
  const config = await luaConfigOf(ways.map((way) => rule(`type(${way})`)).join("\n"));
  expect(classes(config)).toEqual(ways.map(() => "nil"));
});

test.each([
  "while true do end",
  "while true do pcall(function() while true do end end) end",
  "coroutine.wrap(function() while true do end end)()",
  'string.rep("a", 9000):find(".-.-.-.-.-b")',
])("it is stopped, and keeps the rules so far: %s", async (code) => {
  const config = await luaConfigOf(`${rule('"a"')}\n${code}`, {}, { timeoutMs: 1000 });
  expect(config.diagnostics).toMatchObject([{ severity: "error", code: "limit" }]);
  expect(classes(config)).toEqual(["a"]);
});

test.each([
  ['string.rep("x", 200 << 20)', "memory"],
  ["error({})", "table"],
])("%s ends in an error", async (code, words) => {
  const { diagnostics } = await luaConfigOf(code);
  expect(diagnostics).toMatchObject([
    { severity: "error", message: expect.stringContaining(words) },
  ]);
});
