import { afterEach, expect, test } from "vitest";
import { startTestDaemon } from "../../../../../tooling/testing/daemon.ts";
import {
  describeLive,
  HYPRLANG_56,
  LUA_57,
  useSandbox,
} from "../../../../../tooling/testing/live.ts";
import { configFor, fakePrograms, isRunning, layersNamed } from "../shared/testing/desktop.ts";

// fuzzel serves as the bar: a real layer, on the monitor and under the name that we give it.
const BAR =
  "fuzzel -d --namespace=bar-0 --keyboard-focus=on-demand --no-exit-on-keyboard-focus-loss";

describeLive("menubar", [HYPRLANG_56, LUA_57], (session) => {
  const box = useSandbox({ ...session, packages: ["fuzzel"] });
  const bars = () => layersNamed(box, "bar-0");
  const start = (section, options) =>
    startTestDaemon(box, { config: configFor("menubar", section), ...options });
  async function nextBar(old) {
    await expect
      .poll(async () => (await bars()).map(({ pid }) => pid === old?.pid))
      .toEqual([false]);
    return (await bars())[0];
  }
  afterEach(async () => {
    if ((await box.query("monitors")).length > 1) await box.unplugMonitor("DP-1");
  });

  test("the bar moves to a better monitor and back, and goes with the daemon", async () => {
    const daemon = await start(`command = "${BAR} -o [monitor]"\nmonitors = ["DP-1", "eDP-1"]`);
    await expect.poll(bars).toMatchObject([{ monitor: "eDP-1" }]);
    await box.plugMonitor({ name: "DP-1" });
    await expect.poll(bars).toMatchObject([{ monitor: "DP-1" }]);
    await box.unplugMonitor("DP-1");
    await expect.poll(bars).toMatchObject([{ monitor: "eDP-1" }]);
    await daemon.stop();
    await expect.poll(bars).toEqual([]);
  });

  test("a bar whose launcher detaches is started again, and stopped, all the same", async () => {
    const daemon = await start(`command = "setsid -f ${BAR}"`);
    const first = await nextBar();
    process.kill(first.pid, "SIGKILL");
    await nextBar(first);
    await daemon.send("bar stop");
    await expect.poll(bars).toEqual([]);
  });

  // The rest does not depend on the dialect.
  if (session !== LUA_57) return;

  test("it comes back after a crash, and obeys each verb", async () => {
    const daemon = await start(`command = "${BAR}"`);
    const first = await nextBar();
    process.kill(first.pid, "SIGKILL");
    const second = await nextBar(first);
    await daemon.send("bar start");
    expect(isRunning(second.pid)).toBe(true);
    await daemon.send("bar restart");
    await nextBar(second);
    for (const [command, count] of [
      ["bar toggle", 0],
      ["bar toggle", 1],
      ["bar stop", 0],
      ["bar", 1],
    ]) {
      await daemon.send(command);
      await expect.poll(bars, { message: command }).toHaveLength(count);
    }
  });

  test("under its old name it runs gBar, and answers to `gbar`", async () => {
    const { env } = fakePrograms(box, { gBar: `[ "$1" = bar ] && exec ${BAR} -o "$2"` });
    const daemon = await startTestDaemon(box, { config: configFor("gbar"), env });
    const first = await nextBar();
    await daemon.send("gbar restart");
    expect(await nextBar(first)).toMatchObject({ monitor: "eDP-1" });
  });

  test("a bar that is not installed is named", async () => {
    const daemon = await start('command = "no-such-bar --flag"');
    await expect.poll(daemon.log).toContain("no-such-bar was not found");
  });
});
