import { expect, test } from "vitest";
import { describeLive, SESSIONS } from "../../../../../tooling/testing/live.ts";
import { useDesk } from "../shared/testing/desk.ts";

const CONFIG = `[pyprland]
plugins = ["layout_center"]
[layout_center]
offset = "0 30"
next = "movefocus r"
prev = "movefocus l"
`;
const CENTRED = { floating: true, at: [60, 90], size: [1800, 960] };
const TILED = { floating: false, tags: [] };

describeLive("layout_center", SESSIONS, (session) => {
  const desk = useDesk(session, { config: CONFIG, monitors: ["eDP-1"] });
  const { open, send, sees, dispatch, look } = desk;
  const floating = async () =>
    Object.values((await look()).windows).flatMap((one) => (one.floating ? one.class : []));

  test("centres each tiled window in turn, and with the layout off moves the focus", async () => {
    for (const name of ["a", "b", "c"]) await open(name);
    await send("layout_center toggle");
    await sees({ focus: "c", windows: { a: TILED, b: TILED, c: CENTRED } });
    const visited = [];
    for (const step of ["next", "next2", "next", "prev", "prev2"]) {
      await send(`layout_center ${step}`);
      const { focus, windows } = await look();
      expect(windows[focus]).toMatchObject(CENTRED);
      expect(await floating()).toEqual([focus]);
      visited.push(focus);
    }
    const [first, second] = visited;
    expect(visited).toEqual([first, second, "c", second, first]);
    expect([first, second].sort()).toEqual(["a", "b"]);

    await desk.restart("SIGKILL");
    await desk.close(first);
    await sees({ focus: second, windows: { [second]: CENTRED, c: TILED } });
    await send("layout_center toggle");
    await sees({ windows: { [second]: TILED, c: TILED } });

    const { windows } = await look();
    const [left, right] = [second, "c"].sort((a, b) => windows[a].at[0] - windows[b].at[0]);
    await dispatch(`focuswindow class:${left}`);
    await send("layout_center next");
    await sees({ focus: right });
    await send("layout_center next");
    await expect(send("layout_center nxt")).rejects.toThrow("takes one of: toggle, next");
  });

  test("a fallback that is no known dispatcher is Hyprland's to judge", async () => {
    await desk.reconfigure(`${CONFIG}next2 = 'hl.dsp.focus({ workspace = 7 })'\n`);
    if (session.dialect === "lua") {
      await send("layout_center next2");
      await sees({ shown: { "eDP-1": "7" } });
    } else await expect(send("layout_center next2")).rejects.toThrow("Invalid dispatcher");
    await desk.restart("SIGTERM");
  });

  test("a new window takes the centre, stays behind or ends it; so does the last but one", async () => {
    await open("a");
    await send("layout_center toggle");
    await open("b");
    await sees({ focus: "b", windows: { a: TILED, b: CENTRED } });
    await desk.reconfigure(`${CONFIG}on_new_client = "background"\n`);
    await open("c");
    await sees({ focus: "b", windows: { b: CENTRED, c: TILED } });
    await desk.close("c");
    await desk.close("a");
    await sees({ windows: { b: TILED } });
    await send("layout_center toggle");
    await desk.reconfigure(`${CONFIG}on_new_client = "close"\n`);
    await open("d");
    await sees({ windows: { b: TILED, d: TILED } });
  });

  test("captive focus spares floating windows, and one that floated goes back", async () => {
    await desk.reconfigure(`${CONFIG}captive_focus = true\n`);
    for (const name of ["behind", "dialog", "main"]) await open(name);
    await dispatch(
      "setfloating class:dialog",
      "resizewindowpixel exact 300 200,class:dialog",
      "movewindowpixel exact 5 6,class:dialog",
    );
    await send("layout_center toggle");
    await dispatch("focuswindow class:behind");
    await sees({ focus: "main" });
    await dispatch("focuswindow class:dialog");
    await send("layout_center toggle");
    await send("layout_center toggle");
    await sees({ windows: { dialog: CENTRED, main: TILED } });
    await send("layout_center toggle");
    await sees({ windows: { dialog: { floating: true, at: [5, 6], size: [300, 200], tags: [] } } });
  });

  test("styles outlast a config reload, and unloading ends the layout", async ({
    onTestFinished,
  }) => {
    onTestFinished(() => desk.arrange("eDP-1"));
    const style = '["rounding 7", "bordersize 9", "no_such_effect 1", "dim_around yes"]';
    await desk.reconfigure(`${CONFIG}margin = [100, 40]\nstyle = ${style}\n`);
    await expect.poll(desk.daemon.log).toContain('"no_such_effect 1" is left out');
    await open("a");
    await desk.hyprland.reload();
    await desk.arrange("eDP-1", { scale: 2, transform: 1 });
    await dispatch("fullscreen 1");
    await send("layout_center toggle");
    await sees({ windows: { a: { at: [50, 50], size: [440, 920], fullscreen: 0 } } });
    const props = () =>
      Promise.all(
        ["rounding", "border_size"].map((name) => desk.hyprland.getProp("class:a", name)),
      );
    await expect.poll(props).toEqual([7, 9]);
    await desk.daemon.hyprgraft("plugin", "unload", "layout_center");
    await sees({ windows: { a: TILED } });
    await expect.poll(props).toEqual([0, 1]);
  });
});
