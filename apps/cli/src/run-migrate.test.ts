import { chmodSync, existsSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCli, standaloneEnv } from "../../../tooling/testing/daemon.ts";

const OLD = "source = ./keys.conf\ndwindle:pseudotile = true\n";

function setUp(more = {}) {
  const env = standaloneEnv({
    "hyprland.conf": OLD,
    "keys.conf": "bind = SUPER, Q, killactive\n",
    ...more,
  });
  return {
    home: env.HOME,
    read: (path) => readFileSync(join(env.HOME, path), "utf8"),
    migrate: (...words) => runCli(env, ["hyprgraft", "migrate", ...words]),
  };
}

test("writes the modules, and reports what it left out", async () => {
  const { migrate, read } = setUp();
  const { code, stdout } = await migrate("hyprland.conf", "--out", "new/lua");
  expect(code).toBe(0);
  expect(stdout).toContain("~/hyprland.conf:2  dwindle:pseudotile = true");
  expect(stdout).toContain("Of 3 lines: 1 not carried over");
  expect(read("new/lua/keys.lua")).toBe('hl.bind("SUPER + Q", hl.dsp.window.close())\n');
  expect(read("hyprland.conf")).toBe(OLD);
});

test("replaces a file only with --force, and keeps a backup", async () => {
  const { migrate, read, home } = setUp({ "keys.lua": "-- mine" });
  const refused = await migrate("hyprland.conf", "--out", ".");
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringContaining("--force") });
  expect(existsSync(join(home, "hyprland.lua"))).toBe(false);

  const { files } = JSON.parse(
    (await migrate("hyprland.conf", "--out", ".", "--force", "--json")).stdout,
  );
  expect(readFileSync(files[1].backup, "utf8")).toBe("-- mine");
  expect(read("keys.lua")).toContain("hl.bind");
});

test("a private file gives a private module", async () => {
  const { migrate, home } = setUp();
  chmodSync(join(home, "keys.conf"), 0o600);
  await migrate("hyprland.conf", "--out", ".");
  expect(statSync(join(home, "keys.lua")).mode & 0o777).toBe(0o600);
});

test("never writes over its input, even with --force", async () => {
  const { migrate, read, home } = setUp();
  symlinkSync("hyprland.conf", join(home, "hyprland.lua"));
  expect((await migrate("hyprland.conf", "--out", ".", "--force")).code).toBe(1);
  expect(read("hyprland.conf")).toBe(OLD);
});

test.each([
  ["gone.conf", "gone.conf"],
  ["mine.lua", "Lua already"],
  ["picture", "not a text file"],
  ["hypridle.conf", "goes on reading hyprlang"],
])("%s is refused with the cause", async (file, cause) => {
  const { migrate, home } = setUp({ "mine.lua": "", picture: "PNG\0\x01", "hypridle.conf": "" });
  expect(await migrate(file, "--out", "lua")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(cause),
  });
  expect(existsSync(join(home, "lua"))).toBe(false);
});
