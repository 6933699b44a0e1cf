import { expect, onTestFinished, test } from "vitest";
import { startNiriStandIn } from "../../../packages/ipc/src/niri/testing/stand-in.ts";
import { standaloneEnv, startTestDaemon } from "../../../tooling/testing/daemon.ts";
import { configFor, fakePrograms, isRunning } from "./plugins/shared/testing/desktop.ts";

const DELL = {
  ...{ name: "DP-1", make: "Dell Inc.", model: "U2720Q", serial: "ABC123" },
  modes: [
    [3840, 2160, 59997],
    [2560, 1440, 143912],
    [2560, 1440, 59951],
  ],
};

async function start(config, files = {}) {
  const niri = await startNiriStandIn();
  onTestFinished(async () => {
    await niri.stop();
    expect(niri.refused).toEqual([]);
  });
  const session = { env: { ...standaloneEnv(), ...niri.env } };
  const { env, calls } = fakePrograms(session, { "notify-send": true });
  const daemon = await startTestDaemon(session, { config, env, files });
  const layout = () =>
    Object.fromEntries(
      Object.values(niri.outputs()).map(({ name, logical: at }) => [
        name,
        at ? `${at.width}x${at.height} at ${at.x},${at.y}` : "off",
      ]),
    );
  return { niri, daemon, calls, layout };
}

test("a plugin hears Niri's events, also after a dropped stream, and acts", async () => {
  const plugin = `import { definePlugin } from "hyprgraft";
    export default definePlugin({ name: "mine", compositors: ["niri"], setup(ctx) {
      ctx.on("openwindow", () => ctx.log.error("that is Hyprland's"));
      ctx.on("WindowOpenedOrChanged", ({ window }) => ctx.niri.run({ FocusWindow: { id: window.id } }));
      ctx.command("titles", { description: "" }, () => ctx.niri.state.windows.map((w) => w.title).join());
    } });`;
  const { niri, daemon } = await start('[pyprland]\nplugins = ["./mine.ts", "fetch_client_menu"]', {
    "mine.ts": plugin,
  });
  expect(daemon.log()).toContain("running on Niri 25.11");
  expect(daemon.log()).toContain("needs Hyprland, and this session has Niri");
  niri.dropStreams();
  await expect.poll(() => niri.requests.filter((one) => one === "EventStream")).toHaveLength(2);
  niri.emit({ WindowOpenedOrChanged: { window: { id: 7, title: "calc", is_focused: false } } });
  await expect.poll(() => niri.requests).toContainEqual({ Action: { FocusWindow: { id: 7 } } });
  expect(await daemon.pypr("titles")).toMatchObject({ code: 0, stdout: "calc\n" });
  await niri.stop();
  expect(await daemon.exited).toBe(0);
});

test("monitors sets an output's mode, scale, turn and place, and runs its command", async () => {
  const { niri, calls, layout } = await start(
    configFor(
      "monitors",
      `new_monitor_delay = 0
      hotplug_commands.ABC123 = "record dell"
      [monitors.placement.U2720Q]
      leftEndOf = "eDP-1"
      resolution = [2560, 1440]
      rate = 60
      scale = 1.5
      transform = 1`,
    ),
  );
  niri.plug(DELL);
  // Niri first lines them up by name, and the panel, which has no rule, stays where that put it.
  await expect
    .poll(layout)
    .toEqual({ "DP-1": "960x1707 at 2880,-627", "eDP-1": "1920x1080 at 3840,0" });
  expect(niri.outputs()["DP-1"].current_mode).toBe(2);
  await expect.poll(calls).toEqual([["dell"]]);
});

test("monitors turns the panel off while docked, and on again", async () => {
  const { niri, layout } = await start(
    configFor("monitors", 'new_monitor_delay = 0\nplacement.Dell.disables = "eDP-1"'),
  );
  niri.plug(DELL);
  await expect.poll(layout).toMatchObject({ "eDP-1": "off" });
  niri.unplug("DP-1");
  await expect.poll(layout).toEqual({ "eDP-1": "1920x1080 at 0,0" });
});

test("the wallpaper and the bar follow the outputs, beside the menu and the notifier", async () => {
  const { niri, daemon, calls } = await start(
    `[pyprland]
    plugins = ["wallpapers", "menubar", "shortcuts_menu", "system_notifier"]
    [wallpapers]
    path = "a.png"
    command = "record wall [output]"
    [menubar]
    command = "record bar [monitor] $$; exec sleep 600"
    monitors = ["DP-1", "eDP-1"]
    [shortcuts_menu]
    engine = "tail -n 1"
    entries = { a = "record a", b = "record b" }
    [system_notifier]
    sources = [{ command = "echo 'net[1]: eth0: Link UP'", parser = "journal" }]`,
    { "a.png": "" },
  );
  const callsOf = (name) => calls().filter(([first]) => first === name);
  const outputsOf = (name) => callsOf(name).map(([, output]) => output);
  await expect.poll(() => ["wall", "bar"].map(outputsOf)).toEqual([["eDP-1"], ["eDP-1"]]);
  niri.plug(DELL);
  await expect.poll(() => outputsOf("wall").sort()).toEqual(["DP-1", "eDP-1", "eDP-1"]);
  await expect.poll(() => outputsOf("bar")).toEqual(["eDP-1", "DP-1"]);
  expect(callsOf("bar").map(([, , pid]) => isRunning(pid))).toEqual([false, true]);
  process.kill(Number(callsOf("bar")[1][2]), "SIGKILL");
  await expect.poll(() => outputsOf("bar")).toEqual(["eDP-1", "DP-1", "DP-1"]);

  await daemon.send("menu");
  await expect.poll(calls).toContainEqual(["b"]);
  await expect.poll(() => callsOf("notify-send")[0]?.at(-1)).toBe("eth0 is active");
});
