import { expect, test } from "vitest";
import { runCli, standaloneEnv } from "../../../tooling/testing/daemon.ts";
import { commands } from "./commands.ts";

const run = (line) => runCli(standaloneEnv(), line.split(" "));

test.each(Object.keys(commands))("hyprgraft %s --help has an example", async (name) => {
  const { code, stdout } = await run(`hyprgraft ${name} --help`);
  expect([code, stdout]).toEqual([
    0,
    expect.stringMatching(new RegExp(`Examples?:\\n  hyprgraft ${name}`)),
  ]);
});

test.each([
  ["hyprgraft migrat", 1, "Did you mean migrate?"],
  ["hyprgraft plugin lst", 1, "Did you mean list?"],
  ["hyprgraft daemon --confg x", 1, "Did you mean --config?"],
  ["hyprgraft new 1st", 1, "start with a letter"],
  ["hyprgraft check", 1, "--help"],
  ["hyprgraft check gone.conf", 1, "gone.conf"],
  ["hyprgraft migrate gone.conf --out x", 1, "gone.conf"],
  ["hyprgraft rules upgrade gone.conf", 1, "gone.conf"],
  ["hyprgraft dev gone.ts", 1, "gone.ts"],
  ["hyprgraft daemon --config gone.toml", 2, "gone.toml"],
  ["hyprgraft validate", 2, "create one of"],
  ["hyprgraft rules explain", 2, "--class"],
  ["hyprgraft symbols rounding", 2, "Hyprland"],
  ["hyprgraft plugin list", 3, "hyprgraft daemon"],
  ["hyprgraft hooks list", 3, "hyprgraft daemon"],
  ["hyprgraft trace rounding", 3, "hyprgraft daemon"],
  ["pypr toggle term", 3, "Start it"],
  ["pypr-client toggle term", 3, "Start it"],
])("with nothing set up, `%s` exits %i and says %j", async (line, code, says) => {
  const { stdout, stderr, code: actual } = await run(line);
  expect([actual, stdout + stderr]).toEqual([code, expect.stringContaining(says)]);
  expect(stderr).not.toMatch(/^\s+at .*:\d+/m);
});
