import { readFileSync, writeFileSync } from "node:fs";
import { connectHyprland } from "@hyprgraft/ipc";
import { afterEach, expect, test } from "vitest";
import { startTestDaemon } from "../../../../../tooling/testing/daemon.ts";
import {
  describeLive,
  HYPRLANG_56,
  LUA_57,
  useSandbox,
} from "../../../../../tooling/testing/live.ts";
import { configFor, fakePrograms } from "../shared/testing/desktop.ts";

const DELL = { name: "DP-1", make: "Dell Inc.", model: "U2720Q", serial: "ABC123" };
const TV = { name: "HDMI-A-1", make: "LG", model: "TV" };

describeLive("monitors", [HYPRLANG_56, LUA_57], (session) => {
  const box = useSandbox(session);
  const monitors = async () =>
    (await box.query("monitors all")).filter(({ name }) => name !== "FALLBACK");
  const layout = async () =>
    Object.fromEntries(
      (await monitors()).map(({ name, disabled, width, height, x, y, scale, transform }) => [
        name,
        disabled ? "off" : `${width}x${height} at ${x},${y} scale ${scale} turn ${transform}`,
      ]),
    );
  const plain = (at) => `1920x1080 at ${at} scale 1 turn 0`;
  const start = (section, options) =>
    startTestDaemon(box, {
      config: configFor("monitors", `new_monitor_delay = 0\n${section}`),
      ...options,
    });

  afterEach(async () => {
    for (const { name } of await monitors()) if (name !== "eDP-1") await box.unplugMonitor(name);
    await box.request("reload");
    await expect.poll(layout).toEqual({ "eDP-1": plain("0,0") });
  });

  test("places monitors as they are plugged in, and closes the gap that one leaves", async () => {
    await start(`
      placement.U2720Q = { topCenterOf = "eDP-1", resolution = "2560x1440", scale = 2 }
      placement.TV = { left_end_of = ["absent", "Dell", "eDP-1"], transform = 1 }`);
    await box.plugMonitor(DELL);
    await box.plugMonitor(TV);
    await expect.poll(layout).toEqual({
      "HDMI-A-1": "1920x1080 at 0,0 scale 1 turn 1",
      "DP-1": "2560x1440 at 1080,1200 scale 2 turn 0",
      "eDP-1": plain("760,1920"),
    });
    await box.unplugMonitor("DP-1");
    await expect.poll(layout).toEqual({
      "HDMI-A-1": "1920x1080 at 0,0 scale 1 turn 1",
      "eDP-1": plain("1080,840"),
    });
  });

  test("the panel is off while docked, and comes back without a hotplug command", async () => {
    const { env, calls } = fakePrograms(box);
    const daemon = await start(
      'hotplug_command = "record plugged"\nplacement.Dell.disables = ["eDP-1"]',
      { env },
    );
    await expect.poll(calls).toHaveLength(1);
    await box.plugMonitor(DELL);
    await expect.poll(layout).toEqual({ "DP-1": plain("0,0"), "eDP-1": "off" });
    await box.unplugMonitor("DP-1");
    await expect.poll(layout).toEqual({ "eDP-1": plain("0,0") });
    await daemon.send("relayout");
    expect(calls()).toHaveLength(2);
  });

  test("a reload of Hyprland's config keeps the places, and takes the config's new scale", async () => {
    await box.plugMonitor(DELL);
    await start('placement.Dell.leftOf = "eDP-1"');
    await expect.poll(layout).toEqual({ "DP-1": plain("0,0"), "eDP-1": plain("1920,0") });
    const before = readFileSync(box.configPath, "utf8");
    const rule = {
      hyprlang: "monitor = DP-1, preferred, auto, 2",
      lua: 'hl.monitor({ output = "DP-1", mode = "preferred", position = "auto", scale = 2 })',
    };
    try {
      writeFileSync(box.configPath, `${before}\n${rule[box.dialect]}\n`);
      await box.request("reload");
      await expect
        .poll(layout)
        .toEqual({ "DP-1": "1920x1080 at 0,0 scale 2 turn 0", "eDP-1": plain("960,0") });
    } finally {
      writeFileSync(box.configPath, before);
    }
  });

  test("with no layout at start, it waits for `relayout`, and follows an edit", async () => {
    await box.plugMonitor(DELL);
    const daemon = await start('startup_relayout = false\nplacement.DP-1.bottomOf = "eDP-1"');
    // Hyprland has put them side by side, in either order.
    expect(Object.values(await layout()).sort()).toEqual([plain("0,0"), plain("1920,0")]);
    expect(await daemon.pypr("relayout")).toMatchObject({ code: 0, stderr: "" });
    await expect.poll(layout).toEqual({ "eDP-1": plain("0,0"), "DP-1": plain("0,1080") });
    await daemon.reconfigure(configFor("monitors", 'placement.DP-1.topOf = "eDP-1"'));
    await expect.poll(layout).toEqual({ "eDP-1": plain("0,1080"), "DP-1": plain("0,0") });
  });

  test("a scale that Hyprland adjusts leaves no overlap, and a mirror stays one", async () => {
    await box.plugMonitor(DELL);
    await box.plugMonitor(TV);
    const hyprland = await connectHyprland({ env: box.env });
    await hyprland.set(
      { type: "monitor", output: TV.name, scale: 1, mirror: "eDP-1" },
      { type: "monitor", output: DELL.name, scale: 1, bitdepth: 10, cm: "wide" },
    );
    await hyprland.dispose();
    await expect.poll(async () => (await monitors())[2].mirrorOf).not.toBe("none");
    const [, before] = await monitors();
    await start('placement.Dell = { leftOf = "eDP-1", scale = 1.75 }');
    await expect.poll(layout).toMatchObject({ "eDP-1": plain("1152,0") });
    const [, dell, tv] = await monitors();
    expect(dell.scale).toBeCloseTo(1920 / 1152);
    expect([dell.currentFormat, dell.colorManagementPreset]).toEqual([
      before.currentFormat,
      "wide",
    ]);
    expect(tv.mirrorOf).not.toBe("none");
  });

  // The rest does not depend on the dialect.
  if (session !== LUA_57) return;

  test("runs a monitor's own command, and `unknown` only while placement names none", async () => {
    const { env, calls } = fakePrograms(box);
    await start(
      `unknown = "record unknown"
      hotplug_commands = { U2720Q = "record dell", Dell = "record second" }
      placement.Dell.leftOf = "eDP-1"`,
      { env },
    );
    await box.plugMonitor(TV);
    await expect.poll(calls).toEqual([["unknown"]]);
    await box.plugMonitor(DELL);
    await expect.poll(layout).toMatchObject({ "DP-1": plain("0,0") });
    await expect.poll(calls).toEqual([["unknown"], ["dell"]]);
  });

  test("it says so when a monitor profile manages the layout too", async () => {
    const files = {
      "profiles.toml": `notifications.disabled = true
        [profiles.laptop]
        config_file = "laptop.conf"
        conditions.required_monitors = [{ name = "eDP-1" }]`,
      "laptop.conf": "monitor = eDP-1, preferred, 0x0, 1\n",
    };
    const args = ["--profiles", "profiles.toml"];
    const daemon = await start("placement.eDP-1.scale = 1", { files, args });
    await expect.poll(daemon.log).toContain('and the monitor profile "laptop" manage this layout');
  });

  test("rules that lead in a circle are named", async () => {
    await box.plugMonitor(DELL);
    const daemon = await start('placement.DP-1.leftOf = "eDP-1"\nplacement.eDP-1.leftOf = "DP-1"');
    await expect.poll(daemon.log).toContain("the rules for eDP-1, DP-1 lead in a circle");
    expect(await layout()).toEqual({ "eDP-1": plain("0,0"), "DP-1": plain("1920,0") });
  });

  test("a panel that was off when the daemon died comes back with the next one", async () => {
    await box.plugMonitor(DELL);
    const daemon = await start('placement.Dell.disables = ["eDP-1"]');
    await expect.poll(layout).toMatchObject({ "eDP-1": "off" });
    await box.request("reload");
    await expect.poll(layout).toEqual({ "DP-1": plain("0,0"), "eDP-1": "off" });
    await daemon.stop("SIGKILL");
    await box.unplugMonitor("DP-1");
    await start('placement.Dell.disables = ["eDP-1"]');
    await expect.poll(layout).toEqual({ "eDP-1": plain("0,0") });
  });
});
