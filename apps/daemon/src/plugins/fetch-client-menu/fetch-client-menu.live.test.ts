import { connectHyprland } from "@hyprgraft/ipc";
import { afterEach, expect, test } from "vitest";
import { startTestDaemon } from "../../../../../tooling/testing/daemon.ts";
import {
  describeLive,
  HYPRLANG_56,
  LUA_57,
  useSandbox,
} from "../../../../../tooling/testing/live.ts";
import { configFor, fakePrograms, layersNamed, useFuzzel } from "../shared/testing/desktop.ts";

describeLive("fetch_client_menu", [HYPRLANG_56, LUA_57], (session) => {
  const box = useSandbox({ ...session, packages: ["fuzzel"] });
  const answer = useFuzzel(box);
  const opened = [];
  afterEach(() => Promise.all(opened.splice(0).map((window) => window.close())));

  const start = (section, options) =>
    startTestDaemon(box, { config: configFor("fetch_client_menu", section), ...options });
  const client = async ({ address }) =>
    (await box.query("clients")).find((one) => one.address === address);
  async function run(...actions) {
    const hyprland = await connectHyprland({ env: box.env });
    await hyprland.run(...actions).finally(() => hyprland.dispose());
  }
  async function openOn(workspace, title = "foot") {
    const window = await box.openWindow({ title });
    opened.push(window);
    await run({ type: "moveToWorkspace", window: window.address, workspace, follow: false });
    return window;
  }

  test("brings the window chosen in fuzzel here, and sends it back", async () => {
    const daemon = await start('engine = "fuzzel"');
    const [first, second] = [await openOn(2), await openOn("name:mail")];
    const fetched = daemon.send("fetch_client_menu");
    await answer("Down", "Return");
    await fetched;
    expect(await client(first)).toMatchObject({ workspace: { name: "2" }, floating: false });
    const { workspace, floating, at, size } = await client(second);
    expect([workspace.name, floating]).toEqual(["1", true]);
    expect(at).toEqual([Math.floor((1920 - size[0]) / 2), Math.floor((1080 - size[1]) / 2)]);

    await daemon.send("unfetch_client");
    expect((await client(second)).workspace.name).toBe("mail");
    expect((await box.query("activeworkspace")).name).toBe("1");
  });

  test("lists other workspaces' titles as text, and can leave the window tiled", async () => {
    const { env, calls } = fakePrograms(box, { pick: 'record "$(cat)"; echo "1 anything"' });
    const daemon = await start('engine = "pick"\nseparator = "»"\ncenter_on_fetch = false', {
      env,
    });
    await openOn(1, "already here");
    const window = await openOn("special:notes", `it's $(record ran) "so"`);
    await daemon.send("fetch_client_menu");
    expect(calls()).toEqual([[`1 » it's $(record ran) "so"`]]);
    expect(await client(window)).toMatchObject({ workspace: { name: "1" }, floating: false });
    await daemon.send("unfetch_client");
    expect((await client(window)).workspace.name).toBe("special:notes");
  });

  test("centres on a scaled monitor that is not the first, within the margin", async () => {
    const window = await openOn(1);
    const { address } = window;
    await run(
      { type: "float", window: address, state: "on" },
      { type: "resizeWindow", window: address, x: 1500, y: 300 },
    );
    await box.plugMonitor({ name: "DP-1" });
    const hyprland = await connectHyprland({ env: box.env });
    await hyprland.set({ type: "monitor", output: "DP-1", position: "1920x100", scale: 2 });
    await hyprland.dispose();
    await expect.poll(async () => (await box.query("monitors"))[1].scale).toBe(2);
    await run({ type: "focusMonitor", monitor: "DP-1" });
    const daemon = await start('engine = "head -n 1"\nmargin = 30');
    await daemon.send("fetch_client_menu");
    expect(await client(window)).toMatchObject({ at: [1950, 220], size: [900, 300] });
    await box.unplugMonitor("DP-1");
    await run({ type: "focusWorkspace", workspace: 1 });
  });

  // The rest does not depend on the dialect.
  if (session !== LUA_57) return;

  test("Escape, and a window that closes meanwhile, move nothing", async () => {
    const daemon = await start('engine = "fuzzel"');
    const [first, second] = [await openOn(2), await openOn(3)];
    await Promise.all([daemon.send("fetch_client_menu"), answer("Escape")]);
    const late = daemon.send("fetch_client_menu");
    await expect.poll(() => layersNamed(box, "launcher")).toHaveLength(1);
    await first.close();
    await Promise.all([late, answer("Return")]);
    expect((await client(second)).workspace.name).toBe("3");
  });
});
