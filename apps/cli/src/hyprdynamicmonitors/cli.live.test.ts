import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import {
  DELL,
  destinationIn,
  LAPTOP,
  layoutOf,
  resetDesk,
} from "../../../../packages/profiles/src/testing/desk.ts";
import { expectLayout } from "../../../../packages/profiles/src/testing/serve.ts";
import { runCli, standaloneEnv, startCli } from "../../../../tooling/testing/daemon.ts";
import { describeLive, HYPRLANG_56, useSandbox } from "../../../../tooling/testing/live.ts";
import { scratchFolder, writeFiles } from "../../../../tooling/testing/scratch.ts";

const PROGRAM = "hyprdynamicmonitors";

test.each([
  ["validate", 0, /Created .*hyprdynamicmonitors\/config.toml.*is valid/s],
  [
    "validate -config bad.toml -enable-json-logs-format",
    1,
    /^\{"level":"error","msg":".*bad.toml:1:/,
  ],
  ["validate -config bad.toml/config.toml", 1, /cannot write .* Check the path\./],
  ["tui", 1, /not offered. `hyprgraft profiles status`/],
  ["run", 1, /Hyprland/],
])("with no compositor, %s exits with %d", async (line, code, message) => {
  // An empty runtime folder, in which no real session can be found.
  const env = { ...standaloneEnv({ "bad.toml": "[oops" }), XDG_RUNTIME_DIR: scratchFolder() };
  expect(await runCli(env, [PROGRAM, ...line.split(" ")])).toMatchObject({
    code,
    stderr: expect.stringMatching(message),
  });
});

describeLive(PROGRAM, HYPRLANG_56, (session) => {
  const box = useSandbox(session);

  async function setUp(destination = destinationIn(box)) {
    await resetDesk(box);
    const toml = `general.destination = "${destination}"\nnotifications.disabled = true\n${LAPTOP.toml}`;
    return scratchFolder({ "config.toml": toml, ...LAPTOP.files });
  }
  function start(folder, ...flags) {
    const started = startCli(box.env, [PROGRAM, "-config", "config.toml", ...flags], folder);
    onTestFinished(() => void started.child.kill("SIGKILL"));
    return started;
  }

  test("runs once, and prepare then lets every screen start", async () => {
    const folder = await setUp();
    await box.plugMonitor(DELL);
    expect(await start(folder, "-run-once").finished).toMatchObject({ code: 0 });
    expect(await layoutOf(box)).toEqual(LAPTOP.docked);
    expect(await start(folder, "prepare").finished).toMatchObject({ code: 0 });
    expect(readFileSync(destinationIn(box), "utf8")).toBe("monitor = DP-1, 640x360@60, 100x0, 2\n");
  });

  test("SIGUSR1 applies, SIGHUP reloads, and SIGINT ends it", async () => {
    const folder = await setUp();
    await box.plugMonitor(DELL);
    const { child, output, finished } = start(folder, "-disable-auto-hot-reload");
    await expect.poll(() => output.stderr).toContain('"docked" applied');
    writeFiles(folder, { "docked.tmpl": "monitor = DP-1, disable" });
    child.kill("SIGUSR1");
    await expect.poll(() => output.stderr).toContain('"docked" is in place');
    child.kill("SIGHUP");
    await expect.poll(async () => (await layoutOf(box))["DP-1"]).toBe("off");
    child.kill("SIGINT");
    expect(await finished).toMatchObject({ code: 130 });
  });

  test("profiles status explains, render prints, and what freeze saved comes back", async () => {
    const folder = await setUp();
    const profiles = (...words) =>
      runCli(box.env, ["hyprgraft", "profiles", ...words, "--config", "config.toml"], folder);
    const { stdout } = await profiles("status");
    expect(stdout).toMatch(
      /┌─+┐.*│ +eDP-1 +│.*laptop +1 +chosen\ndocked +- +no monitor has description "Dell/s,
    );
    expect(stdout).toContain("eDP-1 has scale 1, not 1.5");
    expect((await profiles("render", "docked", "--lua")).stdout).toMatch(
      /output = "eDP-1", disabled = true/,
    );
    expect(await profiles("render", "dokced")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Did you mean "docked"?'),
    });

    await box.plugMonitor(DELL);
    await box.request("keyword monitor DP-1,320x200,0x270,1");
    await box.request("r/keyword monitor eDP-1,480x270,0x0,1");

    const arranged = { "eDP-1": "480x270 at 0,0 scale 1", "DP-1": "320x200 at 0,270 scale 1" };
    await expectLayout(box, arranged);
    expect(await profiles("freeze", "stacked")).toMatchObject({ code: 0 });
    await box.request("reload");
    await expect.poll(() => layoutOf(box)).not.toEqual(arranged);
    await start(folder, "-run-once").finished;
    await expectLayout(box, arranged);
    expect(JSON.parse((await profiles("status", "--json")).stdout)).toMatchObject({
      chosen: "stacked",
      differences: [],
      advice: null,
    });
  });

  test("when Hyprland ends, it leaves a destination that switches nothing off", async () => {
    const destination = join(scratchFolder(), "monitors.conf");
    const folder = await setUp(destination);
    await box.plugMonitor(DELL);
    const { output, finished } = start(folder);
    await expect.poll(() => output.stderr).toContain('"docked" applied');
    await box.request("dispatch exit");
    expect(await finished).toMatchObject({ code: 1 });
    expect(existsSync(destination) && readFileSync(destination, "utf8")).toBe(
      "monitor = DP-1, 640x360@60, 100x0, 2\n",
    );
  });
});
