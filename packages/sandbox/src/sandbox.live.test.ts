import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  describeLive,
  HYPRLANG_55,
  LUA_56,
  SESSIONS,
  useSandbox,
} from "../../../tooling/testing/live.ts";

describeLive("a sandbox", [HYPRLANG_55, ...SESSIONS], (session) => {
  const extraConfig = {
    hyprlang: "bind = SUPER SHIFT, K, workspace, 4\nmonitor = DP-9, disable",
    lua: `hl.bind("SUPER + SHIFT + K", hl.dsp.focus({ workspace = 4 }))
      hl.monitor({ output = "DP-9", disabled = true })`,
  }[session.dialect];
  const box = useSandbox({ ...session, extraConfig });

  test("runs the version and dialect asked for, with no config error", async () => {
    expect((await box.query("version")).version).toMatch(`${session.version}.`);
    expect((await box.query("status")).configProvider).toBe(session.dialect);
    expect((await box.query("configerrors")).filter(Boolean)).toEqual([]);
  });

  test("opens, retitles and closes a window", async () => {
    const window = await box.openWindow({ class: "calc", title: "-1, 'two'" });
    expect(await box.query("clients")).toMatchObject([
      { address: window.address, pid: window.pid, class: "calc", title: "-1, 'two'" },
    ]);
    await window.setTitle("três");
    expect(await box.query("clients")).toMatchObject([{ title: "três" }]);
    await window.close();
    expect(await box.query("clients")).toEqual([]);
  });

  test("plugs and unplugs a monitor", async () => {
    await box.plugMonitor({ name: "DP-1", make: "Dell Inc.", model: "U2720Q", serial: "ABC" });
    expect(await box.query("monitors")).toMatchObject([
      { name: "eDP-1", width: 1920, height: 1080 },
      { name: "DP-1", description: "Dell Inc. U2720Q ABC" },
    ]);
    await box.unplugMonitor("DP-1");
    expect(await box.query("monitors")).toMatchObject([{ name: "eDP-1" }]);
  });

  test("unplugs a disabled monitor, once", async () => {
    await box.plugMonitor({ name: "DP-9" });
    expect(await box.query("monitors all")).toMatchObject([{}, { name: "DP-9", disabled: true }]);
    await box.unplugMonitor("DP-9");
    expect(await box.query("monitors all")).toMatchObject([{ name: "eDP-1" }]);
    await expect(box.unplugMonitor("DP-9")).rejects.toThrow("No monitor named DP-9");
  });

  test("fires a bind", async () => {
    await box.pressKeys("SUPER + SHIFT + K");
    await expect.poll(() => box.query("activeworkspace")).toMatchObject({ name: "4" });
  });
});

describeLive("a sandbox that draws", LUA_56, (session) => {
  const extraConfig = `hl.monitor({ output = "", mode = "320x200", position = "auto", scale = 1 })
    hl.config({ misc = { background_color = "rgb(123456)" } })`;
  const box = useSandbox({ ...session, extraConfig, draw: true });

  test("takes a screenshot", async () => {
    const path = join(box.home, "shot.png");
    await box.screenshot(path);
    const png = readFileSync(path);
    expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([320, 200]);
    const corner = () => box.run("grim", ["-t", "ppm", "-g", "0,199 1x1", "-"]);
    await expect.poll(corner).toMatchObject({ stdout: "P6\n1 1\n255\n\x12\x34\x56" });
  });

  test("does not freeze on drawing its error bar", async () => {
    // With one core, the thread that draws it often finishes before Hyprland starts to wait.
    const core = /Cpus_allowed_list:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1];
    expect(await box.run("taskset", ["-acp", core, String(box.pid)])).toMatchObject({ code: 0 });
    for (let count = 0; count < 10; count++) {
      expect(await box.request(`seterror rgb(ff0000) text ${count}`)).toBe("ok");
      await box.screenshot(join(box.home, "bar.png"));
    }
  });

  test("says why a window did not open", async () => {
    await expect(box.openWindow({ command: ["no-such-program"] })).rejects.toThrow(
      "no-such-program",
    );
  });
});
