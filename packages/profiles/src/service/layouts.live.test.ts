import { existsSync, readFileSync, readlinkSync } from "node:fs";
import { join } from "node:path";
import { connectHyprland } from "@hyprgraft/ipc";
import { beforeEach, expect, test } from "vitest";
import { describeLive, HYPRLANG_56, LUA_57, useSandbox } from "../../../../tooling/testing/live.ts";
import { profile } from "../testing/build.ts";
import {
  DELL,
  destinationIn,
  LAPTOP,
  LOAD_LINE,
  layoutOf,
  PROJECTOR,
  RULES,
  resetDesk,
} from "../testing/desk.ts";
import { expectLayout, serve } from "../testing/serve.ts";

const isOn = expect.stringContaining("scale");

describeLive("layouts", [HYPRLANG_56, LUA_57], (session) => {
  const box = useSandbox(session);
  const isLua = session.dialect === "lua";
  const switchOff = (name) =>
    box.request(
      isLua
        ? `eval hl.monitor({ output = "${name}", disabled = true })`
        : `keyword monitor ${name},disable`,
    );
  beforeEach(() => resetDesk(box));

  async function dockTwice({ service }) {
    async function undocked() {
      // The layout alone does not tell: the panel may come back as it was, ahead of the profile.
      await expect.poll(() => service.activeProfile).toBe("laptop");
      await expectLayout(box, LAPTOP.undocked);
      await service.idle();
    }
    for (const name of ["DP-1", "DP-2"]) {
      await undocked();
      await box.plugMonitor({ ...DELL, name });
      const docked = { "eDP-1": "off", [name]: LAPTOP.docked["DP-1"] };
      await expectLayout(box, docked);
      await service.idle();
      await box.request("reload");
      await expectLayout(box, docked);
      await box.unplugMonitor(name);
    }
    await undocked();
  }

  test("plug, reload, unplug, and replug into another port", async () => {
    const running = await serve(box);
    await dockTwice(running);
    expect(running.log().match(/(?<=Profile ")\w+(?=" applied)/g)).toEqual([
      "laptop",
      "docked",
      "laptop",
      "docked",
      "laptop",
    ]);
    expect(running.complaints().filter((line) => !line.includes("No screen was on"))).toEqual([]);
    expect(readlinkSync(destinationIn(box))).toBe(join(running.folder, "laptop.conf"));
    expect(existsSync(join(box.runtimeDir, "monitors.lua"))).toBe(isLua);
    expect((await box.request("configerrors")).trim()).toBe("");
  });

  test("the same when the config does not load the file, and it gives the line that would", async () => {
    await resetDesk(box, "");
    const running = await serve(box);
    await dockTwice(running);
    const advice = running.complaints().filter((line) => line.includes("does not load"));
    expect(advice).toHaveLength(1);

    await running.stop();
    await resetDesk(box, advice[0].split(`${box.configPath}: `)[1]);
    const heeded = await serve(box);
    expect(heeded.complaints()).toEqual([]);
    await heeded.stop();
    await box.request("reload");
    await expectLayout(box, LAPTOP.undocked);
  });

  test.each([
    ["loads", LOAD_LINE[session.dialect]],
    ["does not load", ""],
  ])(
    "an unknown projector mirrors; nothing of that lingers, if the config %s the file",
    async (_, tail) => {
      await resetDesk(box, tail);
      const anyOther = 'name = "^HDMI", match_name_using_regex = true, monitor_tag = "it"';
      const talk =
        "monitor = desc:{{ .MonitorsByTag.it.Description }}, 480x270, auto, 1, mirror, eDP-1\ngeneral:border_size = 7\n";
      const toml = LAPTOP.toml + profile("talk", [RULES.panel, anyOther], { file: "talk.tmpl" });
      const border = async () => (await box.query("getoption general:border_size")).int;
      const running = await serve(box, { toml, files: { "talk.tmpl": talk } });
      await box.plugMonitor(PROJECTOR);
      await expectLayout(box, { "eDP-1": "480x270 at 0,0 scale 1", "HDMI-A-1": "mirror" });
      expect(await border()).toBe(7);
      running.reconfigure(LAPTOP.toml);
      await expectLayout(box, { ...LAPTOP.undocked, "HDMI-A-1": isOn });
      expect(await border()).toBe(1);
    },
  );

  test("twins keep their sides when the dock renumbers its ports", async () => {
    const twin = (tag) => `description = "Acme Twin", monitor_tag = "${tag}"`;
    const line = (tag, x) => `monitor = {{ .MonitorsByTag.${tag}.Name }}, 480x270, ${x}x2000, 1\n`;
    const toml = profile("twins", [twin("left"), twin("right")], { file: "twins.tmpl" });
    await serve(box, { toml, files: { "twins.tmpl": line("left", 0) + line("right", 1920) } });
    for (const [left, right, order] of [
      ["DP-3", "DP-4", 1],
      ["DP-9", "DP-10", -1],
    ]) {
      const names = order > 0 ? [left, right] : [right, left];
      for (const name of names) await box.plugMonitor({ name, make: "Acme", model: "Twin" });
      await expectLayout(box, {
        "eDP-1": isOn,
        [left]: "480x270 at 0,2000 scale 1",
        [right]: "480x270 at 1920,2000 scale 1",
      });
      for (const name of names) await box.unplugMonitor(name);
    }
  });

  test("on an idle session, a save is loaded whole though the config does not load the file", async () => {
    await resetDesk(box, "");
    await box.plugMonitor(DELL);
    const { write } = await serve(box, { files: { "docked.tmpl": "general:border_size = 5" } });
    const border = async () => (await box.query("getoption general:border_size")).int;
    write({ "docked.tmpl": "general:border_size = 6" });
    await expect.poll(border).toBe(6);
    await box.request("dismissnotify");
    write({ "docked.tmpl": "monitor = DP-1, disable" });
    await expectLayout(box, { "eDP-1": isOn, "DP-1": "off" });
  });

  test("says what did not take", async () => {
    const running = await serve(box, {
      files: { "laptop.conf": "monitor = eDP-1, 480x270, 0x0, 1.37" },
    });
    expect(running.complaints().join()).toMatch(
      /did not take fully: eDP-1 has scale 1\.\d+, not 1\.37/,
    );
  });

  test("a profile written in Lua passes through, or is refused on hyprlang", async () => {
    const lua =
      'hl.monitor({ output = "eDP-1", mode = "480x270", position = "40x0", scale = 2 })\n';
    const starting = serve(box, {
      toml: profile("own", [RULES.panel], { file: "own.lua" }),
      files: { "own.lua": lua },
    });
    if (!isLua) return expect(starting).rejects.toThrow("is written in Lua");
    await starting;
    await expectLayout(box, { "eDP-1": "480x270 at 40,0 scale 2" });
    expect(readFileSync(join(box.runtimeDir, "monitors.lua"), "utf8")).toBe(lua);
  });

  test("a post-apply command's old hyprctl words work", async () => {
    await serve(box, { general: 'post_apply_exec = "hyprctl dispatch workspace 7"' });
    await expect.poll(async () => (await box.query("activeworkspace")).name).toBe("7");
  });

  test("one screen stays on: when a profile would switch all off", async () => {
    const running = await serve(box, {
      files: { "laptop.conf": "monitor = , disable\nmonitor = eDP-1, disable\n" },
    });
    expect(await layoutOf(box)).toEqual({ "eDP-1": isOn });
    expect(running.complaints().join()).toContain("would leave no working screen");
  });

  test("one screen stays on: on undocking, with no profile for that", async () => {
    await box.plugMonitor(DELL);
    await serve(box, { toml: profile("docked", [RULES.dell], { file: "docked.tmpl" }) });
    await expectLayout(box, LAPTOP.docked);
    await box.unplugMonitor("DP-1");
    await expectLayout(box, { "eDP-1": isOn });
    await expect.poll(() => readFileSync(destinationIn(box), "utf8")).not.toContain("disable");
  });

  test("one screen stays on: during a long debounce, and after a switch-off by hand", async () => {
    await box.plugMonitor(DELL);
    const { service, log } = await serve(box, { general: "debounce_time_ms = 600000" });
    await expectLayout(box, LAPTOP.docked);
    await box.unplugMonitor("DP-1");
    await expectLayout(box, { "eDP-1": isOn });
    expect(service.activeProfile).toBe("docked");
    await service.reapply();
    await expectLayout(box, LAPTOP.undocked);
    const rescues = () => log().split("No screen was on").length;
    const before = rescues();
    await switchOff("eDP-1");
    await expect.poll(rescues).toBe(before + 1);
    await expectLayout(box, { "eDP-1": isOn });
  });

  test("a change of profile costs one reload of the config", async () => {
    const { service, write, reconfigure } = await serve(box, { watch: false });
    await using observer = await connectHyprland({ env: box.env });
    let reloads = 0;
    observer.events.configreloaded.connect(() => {
      reloads++;
    });
    const xs = [10, 20, 30];
    for (const x of xs) {
      write({ [`${x}.conf`]: `monitor = eDP-1, 480x270, ${x}x0, 1` });
      reconfigure(profile("laptop", [RULES.panel], { file: `${x}.conf` }));
      await service.reload();
      await expectLayout(box, { "eDP-1": `480x270 at ${x},0 scale 1` });
    }
    // Events keep their order, so this one comes after every reload's.
    const flushed = new Promise((resolve) => observer.events.custom.once(resolve));
    await box.request(isLua ? 'dispatch hl.dsp.event("end")' : "dispatch event end");
    await flushed;
    expect(reloads).toBe(xs.length);
  });

  test.each(["name", "description"])(
    "a panel that is switched on lest all be dark gets its last mode back, by its %s",
    async (key) => {
      const [{ name, description }] = await box.query("monitors");
      const selector = key === "name" ? name : `desc:${description}`;
      const files = { "docked.tmpl": LAPTOP.files["docked.tmpl"].replace("eDP-1", selector) };
      const { service, stop } = await serve(box, { files, general: "debounce_time_ms = 600000" });
      await box.plugMonitor(DELL);
      await service.reapply();
      await expectLayout(box, LAPTOP.docked);
      // On Lua this is up to the file's own guard.
      if (isLua) await stop();
      await box.unplugMonitor("DP-1");
      await expectLayout(box, LAPTOP.undocked);
    },
  );

  test("a dock that drops out for a moment gets its layout back", async () => {
    await box.plugMonitor(DELL);
    const { service } = await serve(box, { general: "debounce_time_ms = 1500" });
    await box.unplugMonitor("DP-1");
    await expectLayout(box, { "eDP-1": isOn });
    await box.plugMonitor(DELL);
    await expectLayout(box, LAPTOP.docked);
    await expect.poll(() => service.activeProfile).toBe("docked");
  });

  test("one screen stays on: after undocking while the service is down", async () => {
    await box.plugMonitor(DELL);
    const first = await serve(box);
    await expectLayout(box, LAPTOP.docked);
    await first.stop();
    await box.unplugMonitor("DP-1");
    // The Lua file guards by itself. On hyprlang even a service with a broken config does.
    if (!isLua) await expect(serve(box, { toml: "[oops" })).rejects.toThrow();
    await expectLayout(box, { "eDP-1": isOn });
  });
});
