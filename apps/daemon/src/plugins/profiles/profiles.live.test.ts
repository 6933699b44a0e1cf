import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import {
  runCli,
  standaloneEnv,
  startCli,
  startTestDaemon,
} from "../../../../../tooling/testing/daemon.ts";
import { describeLive, LUA_57, useSandbox } from "../../../../../tooling/testing/live.ts";
import { writeFiles } from "../../../../../tooling/testing/scratch.ts";

const USUAL = ".config/hyprdynamicmonitors";
const config = (file, general = "") => `[general]
${general}
[notifications]
disabled = true
[profiles.laptop]
config_file = "${file}"
conditions.required_monitors = [{ name = "eDP-1" }]
`;
const at = (x) => `monitor = eDP-1, preferred, ${x}x0, 1\n`;

test("validate checks the profiles, with no daemon config", async () => {
  const env = standaloneEnv({ [`${USUAL}/config.toml`]: config("gone.conf") });
  const bad = await runCli(env, ["hyprgraft", "validate"]);
  expect(bad).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/❌ \[profiles\].*config.toml:6:.*gone.conf/s),
  });
  writeFiles(env.HOME, { [`${USUAL}/gone.conf`]: at(0) });
  expect(await runCli(env, ["hyprgraft", "validate"])).toMatchObject({ code: 0 });
});

describeLive("the profiles plugin", LUA_57, (session) => {
  const box = useSandbox(session);
  const position = async () => (await box.query("monitors")).find(({ name }) => name === "eDP-1").x;

  test("finds the config in its usual place, follows `file`, and loads no D-Bus code", async () => {
    writeFiles(box.home, {
      [`${USUAL}/config.toml`]: config("a.conf"),
      [`${USUAL}/a.conf`]: at(10),
      "other/config.toml": config("b.conf"),
      "other/b.conf": at(20),
      // Tells what each piece of the bundle that is read holds.
      "spy.cjs": `const fs = require("node:fs");
const read = fs.readFileSync;
fs.readFileSync = (path, ...rest) => {
  const content = read(path, ...rest);
  for (const word of ["AddMatch", "x-dunst-stack-tag", "DBUS_COOKIE_SHA1", "pre_apply_exec"])
    if (String(path).includes("/dist/") && content.includes(word)) fs.writeSync(2, "code with " + word + "\\n");
  return content;
};`,
    });
    const env = { NODE_OPTIONS: `--require ${join(box.home, "spy.cjs")}` };
    const daemon = await startTestDaemon(box, { env });
    await expect.poll(position).toBe(10);
    await daemon.reconfigure('[pyprland]\nplugins = []\n[profiles]\nfile = "~/other/config.toml"');
    await expect.poll(position).toBe(20);
    expect(new Set(daemon.log().match(/(?<=code with ).*/g))).toEqual(new Set(["pre_apply_exec"]));
  });

  test("stands by while hyprdynamicmonitors runs, and takes over when that is killed", async () => {
    writeFiles(box.home, { "alone/config.toml": config("c.conf"), "alone/c.conf": at(30) });
    const alone = startCli(box.env, ["hyprdynamicmonitors", "--config", "alone/config.toml"]);
    onTestFinished(() => void alone.child.kill("SIGKILL"));
    await expect.poll(position).toBe(30);
    const daemon = await startTestDaemon(box, {
      args: ["--profiles", join(box.home, "other/config.toml")],
    });
    await expect.poll(daemon.log).toContain(`hyprdynamicmonitors (process ${alone.child.pid})`);
    expect(await position()).toBe(30);
    alone.child.kill("SIGKILL");
    await alone.finished;
    await box.plugMonitor({ name: "DP-1" });
    await expect.poll(position).toBe(20);
  });
});
