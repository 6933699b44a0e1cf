import { readdirSync } from "node:fs";
import { join } from "node:path";
import { startSandbox } from "@hyprgraft/sandbox";
import { expect, test } from "vitest";
import { describeLive, LUA_56 } from "../../../../tooling/testing/live.ts";
import { scratchFolder, writeFiles } from "../../../../tooling/testing/scratch.ts";
import { migrateConfig } from "../index.ts";
import { verifyMigration } from "./index.ts";

const OLD = `$mod = SUPER
monitor = DP-1, 800x600, 0x0, 1
monitor = desc:Acme Wide, 1000x600, 800x0, 2
monitor = , 640x480, auto, 1
general:gaps_in = 7
general:border_size = 3
misc:disable_splash_rendering = true
env = EDITOR,vi
bezier = snap, 0.1, 0.9, 0.2, 1
animation = windows, 1, 3, snap
workspace = 4, gapsout:9
exec-once = touch $HOME/ran-once
exec-once = [workspace 2] mail
exec = touch $HOME/ran-always
bind = $mod, A, exec, echo '$HOME'
bind = $mod, B, movefocus, l
bind = $mod, C, workspace, 3
bindl = $mod, D, exec, lock
bindt = $mod, E, exec, peek
bind = $mod, F, exec, files
bind = $mod, code:30, exec, by-code
bind = $mod, G, resizeactive, 10% 0
bind = $mod, H, exec, hyprctl dispatch workspace 5
bind = $mod, Enter, exec, never
windowrule = match:class ^(calc|clock)$, float on, size 300 200
windowrulev2 = opacity 0.5, title:^(Notes.*)$
`;

/** Each spoils one thing: what the Lua has, what it gets instead, and what must be reported. */
const FAULTS = [
  ["gaps_in = 7", "gaps_in = 8", "options: general:gaps_in"],
  [
    "border_size = 3",
    "no_focus_fallback = true",
    "options: general:border_size",
    "options: general:no_focus_fallback",
  ],
  [
    "disable_splash_rendering = true",
    "disable_splash_rendering = false",
    "options: misc:disable_splash_rendering",
  ],
  ['"1000x600"', '"1000x800"', "monitors: desc:Acme Wide"],
  ['"vi"', '"ed"', "environment: EDITOR"],
  ["0.9", "0.8", "animations: windows"],
  ["gaps_out = 9", "gaps_out = 1", "workspace rules: 4"],
  ["on_load(function", 'hl.on("hyprland.start", function', "commands: touch ~/ran-always"],
  ['workspace = "2"', 'workspace = "1"', "commands: mail"],
  [/"echo '.*/, `"echo '$HOME'"))`, "binds: SUPER + a"],
  ["workspace = 3", "workspace = 4", "binds: SUPER + c"],
  ["locked = true", "locked = false", "binds: SUPER + d"],
  ["transparent = true", "transparent = false", "binds: SUPER + e"],
  [" + F", " + SHIFT + F", "binds: SUPER + f", "binds: SUPER + SHIFT + f"],
  ["code:30", "code:31", "binds: SUPER + code:30", "binds: SUPER + code:31"],
  ["* 10 //", "* 20 //", "binds: SUPER + g, fired on a tiled window"],
  ["calc|clock", "calc", 'windows: class "clock", title "hyprgraft-probe"'],
  ["0.5", "0.6", 'windows: class "hyprgraft-probe", title "Notes"'],
  [/$/, "hl.no_such_function()\n", "loading: config error"],
];

async function verify(spoil = (lua) => lua) {
  const home = scratchFolder({ "old [1]/hyprland.conf": OLD });
  const [old, env] = [join(home, "old [1]/hyprland.conf"), { HOME: home }];
  const { files, findings } = await migrateConfig(old, { target: "0.56", env });
  writeFiles(home, { "new/hyprland.lua": spoil(files[0].text) });
  const options = { launch: startSandbox, target: "0.56", env, findings };
  const result = await verifyMigration(old, join(home, "new/hyprland.lua"), options);
  const listed = (wanted) =>
    result.aspects.flatMap(({ name, differences }) =>
      differences
        .filter(({ expected }) => Boolean(expected) === wanted)
        .map(({ subject }) => `${name}: ${subject.replace(home, "~")}`),
    );
  return { ...result, home, expected: listed(true), unexpected: listed(false) };
}

describeLive("verifyMigration", LUA_56, () => {
  test("a right migration passes, and nothing is run or written", async () => {
    const { passed, aspects, expected, unexpected, home } = await verify();
    expect({ passed, expected, unexpected }).toEqual({
      passed: true,
      expected: ["binds: SUPER + enter"],
      unexpected: [],
    });
    expect(Object.fromEntries(aspects.map(({ name, same }) => [name, same]))).toEqual({
      loading: 1,
      options: 3,
      binds: 9,
      monitors: 3,
      windows: 4,
      "workspace rules": 1,
      animations: 1,
      environment: 1,
      commands: 4,
    });
    expect(readdirSync(home).sort()).toEqual(["new", "old [1]"]);
  }, 240_000);

  test("each fault of a wrong one is found", async () => {
    const { passed, unexpected } = await verify((lua) =>
      FAULTS.reduce((text, [right, wrong]) => {
        expect(text).toMatch(right);
        return text.replace(right, () => wrong);
      }, lua),
    );
    expect(passed).toBe(false);
    expect(unexpected).toEqual(expect.arrayContaining(FAULTS.flatMap((fault) => fault.slice(2))));
    expect(unexpected.filter((each) => /SUPER \+ [bh]|ran-once|DP-1/.test(each))).toEqual([]);
  }, 240_000);
});
