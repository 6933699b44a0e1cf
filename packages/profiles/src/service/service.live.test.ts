import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, onTestFinished, test } from "vitest";
import { describeLive, HYPRLANG_56, LUA_57, useSandbox } from "../../../../tooling/testing/live.ts";
import { profile } from "../testing/build.ts";
import { PrivateBus } from "../testing/bus.ts";
import { DELL, destinationIn, LAPTOP, layoutOf, RULES, resetDesk } from "../testing/desk.ts";
import { expectLayout, serve } from "../testing/serve.ts";

const output = ({ folder }) =>
  existsSync(join(folder, "out")) ? readFileSync(join(folder, "out"), "utf8") : "";

describeLive("power and lid", [HYPRLANG_56, LUA_57], (session) => {
  const box = useSandbox(session);

  test("change the layout, and each change is announced", async () => {
    const bus = new PrivateBus();
    onTestFinished(() => bus.dispose());
    await bus.startBus();
    await Promise.all([bus.startUPower(), bus.startNotifications(), resetDesk(box)]);
    const shut = profile("shut", [RULES.panel], {
      file: "docked.tmpl",
      conditions: 'lid_state = "Closed"',
    });
    const files = {
      "open.tmpl":
        "monitor = eDP-1, 480x270, 0x0, {{ if isOnBattery }}2{{ else }}1{{ end }}\nmonitor = DP-1, 480x270, 1920x0, 1",
      "docked.tmpl": "monitor = eDP-1, disable\nmonitor = DP-1, 640x360, 100x0, 2",
    };
    await box.plugMonitor(DELL);
    await serve(box, {
      toml: profile("open", [RULES.panel], { file: "open.tmpl" }) + shut,
      files,
      env: bus.env,
      notify: true,
    });
    const open = (scale) => ({
      "eDP-1": `480x270 at 0,0 scale ${scale}`,
      "DP-1": "480x270 at 1920,0 scale 1",
    });
    await expectLayout(box, open(1));
    await bus.setPower("BAT");
    await expectLayout(box, open(2));
    await bus.setLid("Closed");
    await expectLayout(box, LAPTOP.docked);
    await bus.setLid("Opened");
    await expectLayout(box, open(2));
    await expect
      .poll(() => bus.notifications().map((line) => /`(\w+)`/.exec(line)[1]))
      .toEqual(["open", "open", "shut", "open"]);
  });
});

describeLive("the service", LUA_57, (session) => {
  const box = useSandbox(session);
  const written = () => readdirSync(box.runtimeDir).filter((name) => name.includes("monitors."));
  beforeEach(() => resetDesk(box));

  test("waits out a debounce that the user set", async () => {
    const { service } = await serve(box, { general: "debounce_time_ms = 1500" });

    const plugged = performance.now();
    await box.plugMonitor(DELL);
    await expect.poll(() => service.activeProfile).toBe("docked");
    expect(performance.now() - plugged).toBeGreaterThanOrEqual(1500);
  });

  test("commands run around a change; the profile's own replace the general ones", async () => {
    const keys = "post_apply_exec = 'echo own >> $OUT'";
    const toml =
      profile("laptop", [RULES.panel], { file: "laptop.conf" }) +
      profile("docked", [RULES.panel, RULES.dell], { file: "docked.tmpl", keys });
    const general = `pre_apply_exec = 'echo pre >> $OUT; echo oh no >&2; exit 3'\npost_apply_exec = 'echo post >> $OUT'`;
    const running = await serve(box, { toml, general });
    await running.service.idle();
    await running.service.reapply();
    await box.plugMonitor(DELL);
    await expect.poll(() => output(running)).toBe("pre\npost\npre\npre\nown\n");
    expect(running.log()).toContain("pre_apply_exec failed: it ended with 3: oh no");
  });

  test("a command that hangs is stopped, and the profile is applied", async () => {
    const running = await serve(box, {
      general: "exec_timeout_ms = 50\npre_apply_exec = 'sleep 600'",
    });
    expect(running.log()).toContain("stopped after 50 ms");
    await expectLayout(box, LAPTOP.undocked);
  });

  test("a save is applied, and a bad one keeps the last good profile", async () => {
    await box.plugMonitor(DELL);
    const { write, reconfigure, log } = await serve(box);
    for (const [save, complaint] of [
      [() => write({ "docked.tmpl": "{{ if }}" }), /docked.tmpl:1:\d+.*Keeping profile "docked"/s],
      [
        () => write({ "docked.tmpl": "\n{{ .MonitorsByTag.dell.Width }}" }),
        /docked.tmpl:2:\d+.*Width/,
      ],
      [() => reconfigure("[oops"), /config.toml:8:/],
    ]) {
      save();
      await expect.poll(log).toMatch(complaint);
      expect(await layoutOf(box)).toEqual(LAPTOP.docked);
    }
    await box.unplugMonitor("DP-1");
    await expectLayout(box, LAPTOP.undocked);
    await box.plugMonitor(DELL);
    await expectLayout(box, LAPTOP.docked);
    write({ "docked.tmpl": "monitor = eDP-1, disable\nmonitor = DP-1, 320x200, 0x0, 1" });
    reconfigure(LAPTOP.toml);
    await expectLayout(box, { "eDP-1": "off", "DP-1": "320x200 at 0,0 scale 1" });
  });

  test("reapplying undoes a change by hand", async () => {
    const { service } = await serve(box);
    await box.request('eval hl.monitor({ output = "eDP-1", scale = 2 })');
    await expectLayout(box, { "eDP-1": "480x270 at 0,0 scale 2" });
    await service.reapply();
    await expectLayout(box, LAPTOP.undocked);
  });

  test("hand-written files are backed up, and ours are not", async () => {
    writeFileSync(destinationIn(box), "# mine");
    writeFileSync(join(box.runtimeDir, "monitors.lua"), "-- mine");
    await serve(box);
    await box.plugMonitor(DELL);
    await expectLayout(box, LAPTOP.docked);
    await box.unplugMonitor("DP-1");
    await expectLayout(box, LAPTOP.undocked);
    const backups = written().filter((name) => !/^monitors\.(conf|lua)$/.test(name));
    expect(backups.map((name) => readFileSync(join(box.runtimeDir, name), "utf8"))).toEqual([
      "# mine",
      "-- mine",
    ]);
  });

  test("a dry run changes nothing", async () => {
    writeFileSync(destinationIn(box), "# mine");
    const everything = () =>
      [box.home, box.runtimeDir].flatMap((folder) => readdirSync(folder, { recursive: true }));
    const [files, layout] = [everything(), await layoutOf(box)];
    const general = "pre_apply_exec = 'echo >> $OUT'\npost_apply_exec = 'echo >> $OUT'";
    const running = await serve(box, { general, dryRun: true });
    await running.service.idle();
    expect(running.log()).toMatch(
      /Would run pre_apply_exec.*Would link.*Would write.*Would run post_apply_exec/s,
    );
    expect([everything(), await layoutOf(box), output(running)]).toEqual([files, layout, ""]);
    expect(readFileSync(destinationIn(box), "utf8")).toBe("# mine");
  });
});
