import { lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { load, outputs, profile } from "../testing/build.ts";
import { prepareDestination, writeFiles } from "./destination.ts";
import { luaMonitorRules } from "./lua-rules.ts";
import { planFiles } from "./plan.ts";
import { whatDidNotTake } from "./read-back.ts";
import { rescueOrder, wouldGoDark } from "./screens.ts";
import { withoutDisabling } from "./switch-on.ts";

const plan = (text, monitors, language = "hyprlang") =>
  planFiles({
    rendered: { text, language },
    destination: "/hypr/monitors.conf",
    monitors: outputs(...monitors),
    target: { dialect: "lua", version: "0.57.0" },
  });

test.each([
  ["another screen stays on", "monitor=eDP-1,disable", ["eDP-1", "DP-1"], false],
  ["it is the only one", "monitor=eDP-1,disable", ["eDP-1"], true],
  ["the other has no mode", "monitor=eDP-1,disable", ["eDP-1", { label: "DP-1", width: 0 }], true],
  ["nothing is connected", "monitor=eDP-1,disable", [], true],
  ["the catch-all does it", "monitor=,disable\nmonitor=DP-1,preferred,auto,1", ["eDP-1"], true],
  [
    "a later line undoes it",
    "monitor=eDP-1,disable\nmonitor=eDP-1,preferred,auto,1",
    ["eDP-1"],
    false,
  ],
  ["it goes by description", "monitor=desc:BOE,disable", ["eDP-1: BOE 0x1"], true],
  ["a block does it", "monitorv2 {\noutput=eDP-1\ndisabled=true\n}", ["eDP-1"], true],
  ["a variable does it", "$off=disable\n$it=eDP-1\nmonitor=$it,$off", ["eDP-1"], true],
])("when %s, %j on %j is defused: %s", (_, text, monitors, guarded) => {
  const { rules, ...rest } = plan(text, monitors);
  expect(rest.guarded).toBe(guarded);
  expect(wouldGoDark(rules, outputs(...monitors))).toBe(false);
});

test("a Lua profile is defused too", () => {
  const { entry } = plan('hl.monitor({ output = "eDP-1", disabled = true })', ["eDP-1"], "lua");
  expect(entry).toEqual({
    path: "/hypr/monitors.lua",
    text: 'hl.monitor({ output = "eDP-1", disabled = false })',
  });
});

test("switching a monitor on says so, since Lua's rules merge", () => {
  expect(plan("monitor=DP-4,preferred,0x0,1", ["DP-4"]).entry.text).toContain("disabled = false");
});

test.each([
  ['hl.monitor{ output = "A", disabled = true } -- hl.monitor{ output = "B" }', [["A", true]]],
  [
    'hl.monitor({ output = "A", disabled = true })\nhl.monitor({ output = "A", scale = 2 })',
    [["A", true]],
  ],
  ['if x then hl.monitor({ output = "A", disabled = true }) end', []],
  ["hl.monitor({ output = name, disabled = true })", []],
])("the rules of %j", (lua, expected) => {
  expect(luaMonitorRules(lua).map(({ output, disabled }) => [output, disabled])).toEqual(expected);
});

test("lines that only mention disabling are kept", () => {
  const text =
    "bind = , F1, exec, hyprctl keyword monitor eDP-1,disable\nmisc:disable_hyprland_logo = 1\n";
  expect(
    withoutDisabling(
      { text: `${text}monitor = A , disable # off\r\n`, language: "hyprlang" },
      { file: "/a.conf" },
    ),
  ).toBe(text);
});

test.each([
  ["Opened", ["eDP-1", "DP-1"]],
  ["Closed", ["DP-1", "eDP-1"]],
])("with the lid %s, screens are tried in the order %j", (lid, names) => {
  const monitors = outputs({ label: "DP-1", disabled: true }, { label: "eDP-1", disabled: true });
  expect(rescueOrder(monitors, lid).map(({ name }) => name)).toEqual(names);
});

test.each([
  ["A,1920x1080@60,0x0,1.67", []],
  ["A,preferred,auto,auto", []],
  ["A,disable", ["A is still on"]],
  [
    "A,1920x1080@144,5x0,1.67,transform,1",
    [
      "A runs at 1920x1080@59.95, not 1920x1080@144",
      "A has transform 0, not 1",
      "A is at 0x0, not 5x0",
    ],
  ],
])("reading back monitor=%s", (line, faults) => {
  const monitor = { label: "A", refreshRate: 59.95, x: 0, y: 0, scale: 5 / 3, transform: 0 };
  expect(whatDidNotTake(plan(`monitor=${line}`, ["A", "B"]).rules, outputs(monitor))).toEqual(
    faults,
  );
});

const withDestination = (files) =>
  load(`[general]\ndestination = "~/hypr/monitors.conf"\n${profile("p", ['name = "A"'])}`, files);

test("prepare changes the destination and its twin, but not the profile that it links to", async () => {
  const text = "monitor=A,disable\nmonitor=B,preferred,auto,1\n";
  const { config, env, home } = await withDestination({
    "any.conf": text,
    "hypr/monitors.lua": "hl.monitor({ disabled = true })",
  });
  symlinkSync(join(home, "any.conf"), config.destination);
  prepareDestination(config, env);
  const read = (name) => readFileSync(join(home, name), "utf8");
  expect(["any.conf", "hypr/monitors.conf", "hypr/monitors.lua"].map(read)).toEqual([
    text,
    "monitor=B,preferred,auto,1\n",
    "hl.monitor({ disabled = false })",
  ]);
  expect(prepareDestination(config, env)).toEqual([]);
});

test("a destination that links into a dotfiles folder loses nothing", async () => {
  const { config, env, home } = await withDestination({
    "dotfiles/monitors.conf": "mine",
    "hypr/other": "",
  });
  symlinkSync(join(home, "dotfiles/monitors.conf"), config.destination);
  const [{ backup }] = writeFiles([{ path: config.destination, text: "new" }], config, env);
  expect(lstatSync(config.destination).isFile()).toBe(true);
  expect(
    [backup, join(home, "dotfiles/monitors.conf")].map((path) => readFileSync(path, "utf8")),
  ).toEqual(["mine", "mine"]);
  expect(writeFiles([{ path: config.destination, text: "newer" }], config, env)).toEqual([
    { path: config.destination },
  ]);
  expect(readdirSync(join(home, "hypr")).filter((name) => name.startsWith("."))).toEqual([]);
});

test.each([undefined, "/any.conf"])(
  "a destination below a file is refused in words (link: %s)",
  async (linkTo) => {
    const { config, env } = await withDestination({ hypr: "a file" });
    expect(() =>
      writeFiles([{ path: config.destination, text: "new", linkTo }], config, env),
    ).toThrow(/^cannot write .*monitors.conf: a part of its path is not a folder/);
  },
);
