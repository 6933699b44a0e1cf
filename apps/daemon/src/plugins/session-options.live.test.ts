import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { describeLive, SESSIONS } from "../../../../tooling/testing/live.ts";
import { scratchFolder } from "../../../../tooling/testing/scratch.ts";
import { useDesk } from "./shared/testing/desk.ts";

const CONFIG = `[pyprland]
plugins = ["magnify", "gamemode", "fcitx5_switcher"]
[fcitx5_switcher]
active_classes = ["chat", "both"]
inactive_titles = ['"; touch x ]]']
[gamemode]
border_size = 4
hysteresis = 0.05
`;

describeLive("plugins that set options", SESSIONS, (session) => {
  const env = { PATH: process.env.PATH };
  const desk = useDesk(session, { config: CONFIG, monitors: ["eDP-1"], env });
  const { open, send } = desk;
  const option = (name) => desk.hyprland.getOption(name);

  describe("magnify", () => {
    const zoom = () => option("cursor:zoom_factor");

    test("toggles, sets, adds and doubles", async () => {
      const seen = [];
      for (const argument of ["", "", "3", "-0.5", "++1", "++2", "0.5", "++0.5"]) {
        await send(`zoom ${argument}`);
        seen.push(await zoom());
      }
      expect(seen).toEqual([2, 1, 3, 2.5, 5, 10, 1, expect.closeTo(Math.SQRT2, 4)]);
      expect((await desk.daemon.pypr("zoom", "--0.5")).code).toBe(0);
      expect(await zoom()).toBe(1);
      await expect(send("zoom in")).rejects.toThrow('not "in"');
    });

    test("zooms out after a killed daemon, and when it unloads", async () => {
      await send("zoom");
      await desk.restart("SIGKILL", `${CONFIG}[magnify]\nduration = 3\nfactor = 4\n`);
      await send("zoom");
      expect(await zoom()).toBe(1);
      await send("zoom");
      expect(await zoom()).toBe(4);
      await desk.reconfigure("[pyprland]\nplugins = []\n");
      expect(await zoom()).toBe(1);
    });
  });

  describe("gamemode", () => {
    const looks = async () => [
      await option("general:border_size"),
      (await option("general:gaps_out")).top,
    ];
    const [ON, OFF] = [
      [4, 0],
      [1, 20],
    ];

    test("outlasts a config reload, and going off drops nobody's settings", async () => {
      await send("gamemode");
      expect(await looks()).toEqual(ON);
      await desk.hyprland.reload();
      await expect.poll(looks).toEqual(ON);
      await desk.hyprland.set({ type: "option", name: "input:repeat_rate", value: 42 });
      await send("gamemode");
      expect([await looks(), await option("input:repeat_rate")]).toEqual([OFF, 42]);
    });

    test("follows games, across a killed daemon too, and ends with the daemon", async () => {
      await open("steam_app_1");
      await expect.poll(looks).toEqual(ON);
      await desk.restart("SIGKILL");
      expect(await looks()).toEqual(ON);
      await desk.close("steam_app_1");
      await expect.poll(looks).toEqual(OFF);
      await send("gamemode");
      await desk.restart("SIGTERM");
      expect(await looks()).toEqual(OFF);
    });
  });

  test("fcitx5_switcher switches by class and title, and says why it cannot", async () => {
    const folder = scratchFolder({ calls: "" });
    const script = `#!/bin/sh\necho "$@" >>${folder}/calls\n`;
    const calls = () => readFileSync(join(folder, "calls"), "utf8");
    env.PATH = `${folder}:${process.env.PATH}`;
    writeFileSync(join(folder, "fcitx5-remote"), script, { mode: 0o755 });
    await desk.restart("SIGTERM");
    await open("chat");
    await open("plain");
    await open("both", undefined, '"; touch x ]]');
    await expect.poll(calls).toBe("-o\n-c\n");
    writeFileSync(join(folder, "fcitx5-remote"), "#!/bin/sh\necho no bus >&2; exit 1\n");
    await desk.dispatch("focuswindow class:chat");
    await expect.poll(desk.daemon.log).toContain("fcitx5-remote failed: no bus");
  });
});
