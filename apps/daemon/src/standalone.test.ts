import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { standaloneEnv, startTestDaemon } from "../../../tooling/testing/daemon.ts";
import { fakePrograms } from "./plugins/shared/testing/desktop.ts";

async function start(config, scripts = {}) {
  const session = { env: standaloneEnv() };
  const { env, calls } = fakePrograms(session, { "notify-send": true, ...scripts });
  return { ...(await startTestDaemon(session, { config, env, files: { log: "" } })), calls };
}

test("with no compositor, the plugins that need none run, and the others say what they need", async () => {
  const daemon = await start(
    `[pyprland]
    plugins = ["monitors", "shortcuts_menu", "fetch_client_menu", "system_notifier"]
    [shortcuts_menu]
    engine = "pick"
    command_start = "$"
    entries = { Zebra = "record zebra", Apes = { Only = "record only" } }
    [system_notifier]
    sources = [{ command = "tail -f log", parser = "all" }]
    parsers.all = [{ pattern = ".", duration = 2 }]`,
    { pick: 'menu=$(cat); record "$menu"; echo "$menu" | tail -n 1' },
  );
  expect(daemon.log()).toMatch(/monitors.*needs Hyprland or Niri, and this session has no comp/);
  expect(daemon.log()).toMatch(/fetch_client_menu.*needs Hyprland, and/);

  await daemon.send("menu");
  await expect.poll(daemon.calls).toContainEqual(["only"]);
  expect(daemon.calls()).toContainEqual(["$ Zebra\nApes ➜"]);
  await expect(daemon.send("menu Apes.Onyl")).rejects.toThrow('Did you mean "Apes.Only"?');

  appendFileSync(join(daemon.folder, "log"), "--help\n");
  await expect
    .poll(daemon.calls)
    .toContainEqual(["notify-send", "--app-name=pyprland", "--expire-time=2000", "--", "--help"]);
});

test("a bad option names its plugin, key, line and a near spelling, and the plugins run", async () => {
  const daemon = await start(`[pyprland]
    plugins = ["wallpapers", "system_notifier", "shortcuts_menu"]
    [wallpapers]
    pth = "~"
    [system_notifier]
    sources = [{ command = "true", parser = "jornal" }]
    [shortcuts_menu]
    skip_singel = false
    entries.Only = "record only"`);
  expect(daemon.log()).toMatch(/config\.toml:4:5: .*wallpapers\.pth.*Did you mean "path"/s);
  expect(daemon.log()).toMatch(/config\.toml:6:\d+: .*system_notifier\.sources.*"journal"/s);
  expect(daemon.log()).toMatch(/config\.toml:8:5: .*shortcuts_menu\.skip_singel.*"skip_single"/s);
  await daemon.send("menu");
  await expect.poll(daemon.calls).toContainEqual(["only"]);
});

test("a menu program that is missing, and a source that fails, are named", async () => {
  const daemon = await start(`[pyprland]
    plugins = ["shortcuts_menu", "system_notifier"]
    [shortcuts_menu]
    engine = "no-such-menu"
    entries = { a = "true", b = "true" }
    [system_notifier]
    sources = [{ command = "exit 3", parser = "journal" }]`);
  await expect(daemon.send("menu")).rejects.toThrow("no-such-menu was not found");
  await expect.poll(() => daemon.calls().join()).toContain('"exit 3" ended with status 3');
});
