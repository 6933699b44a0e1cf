import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { memoryFiles } from "@hyprgraft/hyprlang";
import { dispatcherNames } from "@hyprgraft/ipc";
import { afterAll, describe, expect, test, vi } from "vitest";
import {
  HYPRLANG_56,
  hasHyprland,
  LUA_56,
  LUA_57,
  useSandbox,
} from "../../../../tooling/testing/live.ts";
import { writeFiles } from "../../../../tooling/testing/scratch.ts";
import { migrateConfig } from "../index.ts";
import { act } from "./compositor.ts";
import { STAGE_MONITORS, setScene, snapshot, stageSettings } from "./stage.ts";
import { readProps } from "./windows.ts";

const focus = (name) => ({ type: "focusWindow", window: `class:${name}` });
const joinGroup = [focus("a"), { type: "moveIntoGroup", direction: "right" }];
const leaveGroup = [focus("c"), { type: "moveOutOfGroup" }, focus("b")];

/** The scene, the bind's action, and what must be done before or after it for it to show. */
const CASES = [
  ["tiled", "exec, echo \"a, b\" 'c' \\n ## ]]"],
  ["tiled", "execr, [ -f x ] && echo $1"],
  ["tiled", "togglefloating"],
  ["tiled", "togglefloating, class:a"],
  // A first float is placed differently in 0.57, so this window has floated before.
  ["floating", "setfloating", { before: [{ type: "float", state: "off" }] }],
  ["floating", "settiled"],
  ["tiled", "fullscreen"],
  ["tiled", "fullscreen, 1"],
  ["tiled", "fullscreen, 0 unset", { before: [{ type: "fullscreen" }] }],
  ["tiled", "fullscreenstate, 1 2"],
  ["tiled", "fullscreenstate, -1 2"],
  ["floating", "pin"],
  ["floating", "centerwindow"],
  ["floating", "moveactive, 30 -20"],
  ["floating", "moveactive, exact 25% 10%"],
  ["floating", "resizeactive, 10% -20"],
  ["tiled", "resizeactive, -40 30"],
  ["floating", "movewindowpixel, exact 10 20,class:c"],
  ["floating", "resizewindowpixel, exact 50% 50%,class:c"],
  ["floating", "alterzorder, bottom"],
  ["floating", "bringactivetotop", { before: [{ type: "alterZOrder", position: "bottom" }] }],
  ["tiled", "tagwindow, +work class:a"],
  ["tiled", "movefocus, l"],
  ["tiled", "movefocus, d"],
  ["tiled", "movewindow, l"],
  ["tiled", "movewindow, mon:+1"],
  ["tiled", "swapwindow, d"],
  ["tiled", "swapwindow, class:a"],
  ["tiled", "swapnext"],
  ["tiled", "swapnext, prev"],
  ["tiled", "cyclenext"],
  ["tiled", "cyclenext, prev"],
  ["floating", "cyclenext, floating"],
  ["tiled", "focuswindow, class:d"],
  ["tiled", "focuswindowbyclass, class:^(c)$"],
  ["tiled", "focuscurrentorlast"],
  ["tiled", "focusurgentorlast"],
  ["tiled", "focusmonitor, r"],
  ["tiled", "workspace, 5"],
  ["tiled", "workspace, e+1"],
  ["tiled", "workspace, name:web"],
  ["tiled", "focusworkspaceoncurrentmonitor, 2"],
  ["tiled", "movetoworkspace, 5"],
  ["tiled", "movetoworkspace, special:magic"],
  ["tiled", "movetoworkspacesilent, 2,class:a"],
  ["tiled", "togglespecialworkspace"],
  ["tiled", "togglespecialworkspace, magic"],
  ["tiled", "renameworkspace, 2 my work"],
  ["tiled", "movecurrentworkspacetomonitor, RIGHT-1"],
  ["tiled", "moveworkspacetomonitor, 2 LEFT-1"],
  ["tiled", "swapactiveworkspaces, LEFT-1 RIGHT-1"],
  ["tiled", "togglegroup"],
  ["grouped", "changegroupactive, f", { before: joinGroup }],
  ["grouped", "changegroupactive, b", { before: joinGroup }],
  ["grouped", "changegroupactive, 2"],
  ["grouped", "movegroupwindow, f", { before: joinGroup }],
  ["grouped", "movegroupwindow, b", { before: joinGroup }],
  ["grouped", "moveintogroup, r", { before: [focus("a")] }],
  ["tiled", "moveintoorcreategroup, l"],
  ["grouped", "moveoutofgroup"],
  ["grouped", "movewindoworgroup, r", { before: [focus("a")] }],
  ["grouped", "lockgroups, lock", { after: joinGroup }],
  ["tiled", "movecursor, 33 44"],
  ["tiled", "movecursortocorner, 1"],
  ["tiled", "layoutmsg, splitratio 0.3"],
  ["tiled", "submap, resize"],
  ["tiled", "dpms, off RIGHT-1"],
  // What the rest leave stays until the window is closed.
  ["tiled", "setprop, active rounding 12"],
  [
    "floating",
    "pseudo",
    {
      after: [
        { type: "float", state: "off" },
        { type: "resizeWindow", x: 100, y: 90 },
      ],
    },
  ],
  ["tiled", "killactive"],
  ["grouped", "lockactivegroup, lock", { after: joinGroup }],
  ["tiled", "closewindow, class:c"],
  ["grouped", "denywindowfromgroup, on", { before: leaveGroup, after: joinGroup }],
  ["tiled", "forcekillactive"],
  ["tiled", "killwindow, class:a"],
  ["tiled", "signal, 9"],
  ["tiled", "signalwindow, class:d,9"],
  ["tiled", "sendshortcut, , Return, class:reader", { chord: "SUPER + Return" }],
  ["tiled", "sendkeystate, , Return, repeat, class:reader", { chord: "ALT + Return" }],
  ["tiled", "pass, class:reader", { chord: "Return" }],
].map(([scene, action, more], at) => {
  const modifiers = ["SUPER + CTRL", "SUPER + ALT", "CTRL + ALT", "SUPER + CTRL + ALT"][
    Math.floor(at / 26)
  ];
  return { scene, action, chord: `${modifiers} + ${String.fromCharCode(97 + (at % 26))}`, ...more };
});

const NO_CASE = {
  "ends the session, in the last test": ["exit"],
  "need a pointer, or a window that swallows another": ["mouse", "toggleswallow"],
  "only tell another program": ["event", "global", "forceidle", "releaseinputcapture"],
  "change nothing that shows": ["forcerendererreload", "setignoregrouplock"],
  "are not in Hyprland 0.56": ["splitratio", "swapsplit", "togglesplit", "workspaceopt"],
};

const OLD = `${stageSettings("dwindle").hyprlang}
${CASES.map(({ chord, action }) => `bind = ${chord.replace(/(?: \+ )?(\w+)$/, ", $1")}, ${action}`).join("\n")}
bind = SUPER, q, exit
submap = resize
bind = , Escape, submap, reset
`;

/** A window out of focus that closes once it is sent a line. */
async function openReader(box) {
  // A program misses the first key of a keyboard that appears only to type it.
  box.spawn("wtype", ["-s", "600000"], { stdio: "ignore" }).unref();
  await expect.poll(() => box.request("devices")).toContain("wtype");
  await box.openWindow({ class: "reader", command: ["head", "-n", "1"] });
  await act(box, [focus("b")]);
}

test("every dispatcher has a case, or a reason for none", () => {
  const covered = new Set([
    ...CASES.map(({ action }) => action.split(",")[0]),
    ...Object.values(NO_CASE).flat(),
  ]);
  expect([...dispatcherNames()].filter((name) => !covered.has(name))).toEqual([]);
});

describe.skipIf(!hasHyprland("0.56"))(
  "an old bind and the migrated one leave the same state",
  () => {
    let folder: string;
    afterAll(() => rmSync(folder, { recursive: true, force: true }));
    const sessions = [HYPRLANG_56, LUA_56, LUA_57].filter(({ version }) => hasHyprland(version));
    const boxes = sessions.map(({ version, dialect }) =>
      useSandbox(async () => {
        folder ??= mkdtempSync(join(tmpdir(), "hg-"));
        const files = memoryFiles({ "/old.conf": OLD });
        const migrated = () => migrateConfig("/old.conf", { target: version, env: {}, files });
        const name = dialect === "lua" ? `${version}.lua` : "old.conf";
        writeFiles(folder, { [name]: dialect === "lua" ? (await migrated()).files[0].text : OLD });
        return { version, config: join(folder, name), monitors: STAGE_MONITORS, logCommands: true };
      }),
    );

    async function stateOf(box, action) {
      const state = await snapshot(box);
      if (action.startsWith("exec"))
        return { ...state, ran: (await box.loggedCommands()).filter((line) => /echo/.test(line)) };
      if (!action.startsWith("setprop")) return state;
      return { ...state, ...(await readProps(box, (await box.query("activewindow")).address)) };
    }

    test.each(CASES)("$action", async ({ scene, action, chord, before = [], after = [] }) => {
      const unpressed = await Promise.all(
        boxes.map(async (box) => {
          await setScene(box, scene);
          if (action.includes("reader")) await openReader(box);
          await act(box, [...before, ...after]);
          const state = await stateOf(box, action);
          if (after.length > 0) await setScene(box, scene).then(() => act(box, before));
          await box.pressKeys(chord);
          await act(box, after);
          return state;
        }),
      );
      await vi.waitFor(
        async () => {
          const [old, ...migrated] = await Promise.all(boxes.map((box) => stateOf(box, action)));
          expect(old).not.toEqual(unpressed[0]);
          for (const [at, state] of migrated.entries())
            expect(state, sessions[at + 1].name).toEqual(old);
        },
        { timeout: 20_000 },
      );
    });

    test("exit", async () => {
      for (const box of boxes) {
        await box.pressKeys("SUPER + q").catch(() => {});
        await expect.poll(() => box.request("version").catch(() => "gone")).toBe("gone");
      }
    });
  },
);
