import { expect, test } from "vitest";
import { describeLive, HYPRLANG_55, SESSIONS, useSandbox } from "../../../tooling/testing/live.ts";

describeLive("a sandbox", [HYPRLANG_55, ...SESSIONS], (session) => {
  const box = useSandbox(session);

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
});
