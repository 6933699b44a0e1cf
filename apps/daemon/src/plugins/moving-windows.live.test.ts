import { describe, expect, test } from "vitest";
import { describeLive, SESSIONS } from "../../../../tooling/testing/live.ts";
import { useDesk } from "./shared/testing/desk.ts";

const PLUGINS = `[pyprland]
plugins = ["expose", "toggle_special", "lost_windows", "stash", "experimental"]
[stash.right]
size = "25% 50%"
position = "75% 100px"
`;
const CONFIG = `${PLUGINS}[stash.kept]
size = "400px 300px"
position = "10px 20px"
preserve_aspect = true
`;
const EXPOSED = { workspace: "special:exposed" };
const NO_SPECIAL = { "eDP-1": "", "DP-1": "" };
const FREE = { workspace: "1", floating: false, pinned: false, tags: [] };

describeLive("plugins that move windows", SESSIONS, (session) => {
  const desk = useDesk(session, { config: CONFIG });
  const { open, send, sees, dispatch } = desk;

  describe("expose", () => {
    test("gathers other workspaces, named ones too, and follows the chosen window", async () => {
      await open("here");
      await open("far", 2);
      await open("named", 'name:we"b ]]');
      await open("minimized", "special:minimized");
      await send("expose");
      await sees({
        special: { "eDP-1": "special:exposed" },
        windows: {
          here: { workspace: "1" },
          far: EXPOSED,
          named: EXPOSED,
          minimized: { workspace: "special:minimized" },
        },
      });
      await open("new");
      await dispatch("focuswindow class:named");
      await send("reload");
      await send("expose");
      await sees({
        focus: "named",
        special: NO_SPECIAL,
        shown: { "eDP-1": 'we"b ]]', "DP-1": "2" },
        windows: { far: { workspace: "2", tags: [] }, new: { workspace: "1" } },
      });

      await desk.reconfigure(`${CONFIG}[expose]\ninclude_special = true\n`);
      await send("expose");
      await sees({ windows: { minimized: EXPOSED } });
      await dispatch("focuswindow class:far");
      await send("expose");
      await sees({ focus: "far", windows: { minimized: { workspace: "special:minimized" } } });
    });

    test("a group stays whole, and a floating window returns to its place", async () => {
      await dispatch("focusmonitor DP-1");
      await open("first", undefined, `"); hl.dsp.exit() ]]; a>>b, c`);
      await dispatch("togglegroup");
      await open("second");
      await dispatch("workspace 6");
      await open("free");
      await dispatch(
        "setfloating",
        "moveactive exact 2000 50",
        "workspace 2",
        "focusmonitor eDP-1",
      );
      await send("expose");
      await sees({ windows: { first: EXPOSED, second: EXPOSED, free: EXPOSED } });
      await send("expose");
      const member = { workspace: "2", grouped: [expect.anything(), expect.anything()], tags: [] };
      await sees({
        special: NO_SPECIAL,
        homes: { 6: "DP-1" },
        windows: { first: member, second: member, free: { workspace: "6", at: [2000, 50] } },
      });
    });

    test("after a killed daemon, a workspace gets its monitor, name and full screen back", async () => {
      await dispatch("focusmonitor DP-1", "workspace 5");
      await open("film");
      await dispatch("fullscreen 0", "renameworkspace 5 a, b", "workspace 2", "focusmonitor eDP-1");
      await open("other", 3);
      await send("expose");
      await sees({
        special: { "eDP-1": "special:exposed" },
        windows: { film: { ...EXPOSED, fullscreen: 0 }, other: EXPOSED },
      });
      await desk.restart("SIGKILL");
      await dispatch("focuswindow class:other");
      await send("expose");
      await sees({
        focus: "other",
        special: NO_SPECIAL,
        shown: { "eDP-1": "3", "DP-1": "2" },
        homes: { "a, b": "DP-1" },
        windows: { film: { workspace: "a, b", fullscreen: 2, tags: [] } },
      });
    });
  });

  describe("toggle_special", () => {
    test("puts a window away and fetches it, on a named workspace too", async () => {
      await send("toggle_special");
      await dispatch("workspace name:web");
      await open("a");
      await send("toggle_special");
      await sees({ windows: { a: { workspace: "special:minimized" } }, special: NO_SPECIAL });
      await dispatch("togglespecialworkspace minimized");
      await send("toggle_special other");
      await sees({ focus: "a", windows: { a: { workspace: "web" } }, special: NO_SPECIAL });
      await desk.reconfigure(`${CONFIG}[toggle_special]\nname = "shelf"\n`);
      await send("toggle_special");
      await sees({ windows: { a: { workspace: "special:shelf" } } });
    });
  });

  describe("lost_windows", () => {
    test("fetches what is beyond a scaled monitor, and leaves the rest", async ({
      onTestFinished,
    }) => {
      onTestFinished(() => desk.arrange("DP-1"));
      await desk.arrange("DP-1", { scale: 2 });
      const places = { lost: "3000 100", seen: "2000 100", pad: "100 -2000" };
      for (const [name, place] of Object.entries(places)) {
        await open(name, name === "pad" ? "special:pad" : 2);
        await dispatch(`setfloating class:${name}`, `movewindowpixel exact ${place},class:${name}`);
      }
      await send("attract_lost");
      await sees({
        windows: {
          lost: { workspace: "1", at: [480, 270] },
          seen: { workspace: "2", at: [2000, 100] },
          pad: { workspace: "special:pad" },
        },
      });
    });
  });

  describe("stash", () => {
    test("hides, shows, evicts and releases", async () => {
      await expect(send("stash_send nope")).rejects.toThrow(/Unknown stash 'nope'.*right, kept/);
      await open("a");
      await dispatch("fullscreen 0");
      await send("stash_send right");
      await sees({ windows: { a: { workspace: "special:st-right", floating: true } } });
      await dispatch("focusmonitor DP-1");
      await send("stash_toggle right");
      await sees({
        focus: "a",
        windows: { a: { workspace: "2", pinned: true, at: [3360, 100], size: [480, 540] } },
      });
      await send("stash_toggle right");
      await sees({ windows: { a: { workspace: "special:st-right", pinned: false } } });

      await dispatch("focusmonitor eDP-1");
      await open("b");
      await dispatch("setfloating");
      await send("stash_send right");
      await sees({ windows: { a: FREE, b: { workspace: "special:st-right" } } });
      await send("stash_toggle right");
      await send("stash_send right");
      await sees({ focus: "b", windows: { b: { ...FREE, floating: true } } });
    });

    test("a killed daemon loses neither a window nor its place", async () => {
      await open("a");
      await send("stash_send kept");
      await send("stash_toggle kept");
      await dispatch("resizeactive exact 500 400", "moveactive exact 70 80");
      await send("stash_toggle kept");
      await desk.restart("SIGKILL");
      await dispatch("focusmonitor DP-1");
      await send("stash_toggle kept");
      await sees({ windows: { a: { at: [1990, 80], size: [500, 400], pinned: true } } });
      await send("stash_toggle kept");
      await dispatch("focusmonitor eDP-1");
      await desk.restart("SIGKILL", PLUGINS);
      await sees({ windows: { a: FREE } });
    });
  });

  test.for([
    ["their plugins leave the config", () => desk.reconfigure("[pyprland]\nplugins = []\n")],
    ["the daemon stops", () => desk.restart("SIGTERM", "[pyprland]\nplugins = []\n")],
  ])("windows come back when %s", async ([, end]) => {
    await open("stashed");
    await send("stash_send right");
    await open("far", 4);
    await send("expose");
    await sees({ windows: { far: EXPOSED, stashed: { workspace: "special:st-right" } } });
    await end();
    await sees({
      special: NO_SPECIAL,
      shown: { "eDP-1": "1" },
      windows: { stashed: FREE, far: { workspace: "4", tags: [] } },
    });
  });
});
