import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCli, startCli } from "../../../tooling/testing/daemon.ts";
import { describeLive, LUA_56 } from "../../../tooling/testing/live.ts";
import { scratchFolder } from "../../../tooling/testing/scratch.ts";

const words = (...args) => ["hyprgraft", "sandbox", "--hyprland", "0.56", ...args];

describeLive("hyprgraft sandbox", LUA_56, () => {
  test("runs a command beside our own, gives its code, and leaves only the screenshot", async () => {
    const folder = scratchFolder();
    const script = "echo $XDG_RUNTIME_DIR; hyprctl status; hyprgraft --help; exit 7";
    const args = ["--dialect", "hyprlang", "--screenshot", "shot.png", "--", "sh", "-c", script];
    const { code, stdout } = await runCli(process.env, words(...args), folder);
    expect(code).toBe(7);
    expect(stdout).toMatch(/^\/tmp\/hg.*configProvider: hyprlang.*Usage: hyprgraft/s);
    expect(existsSync(stdout.split("\n")[0])).toBe(false);
    expect(readFileSync(join(folder, "shot.png"), "latin1").slice(1, 4)).toBe("PNG");
  });

  test("passes SIGTERM on to the command, and cleans up", async () => {
    const script = "echo $XDG_RUNTIME_DIR; exec sleep infinity";
    const { child, output, finished } = startCli(process.env, words("sh", "-c", script));
    await expect.poll(() => output.stdout).toContain("\n");
    child.kill("SIGTERM");
    expect(await finished).toMatchObject({ code: 143, stderr: "" });
    expect(existsSync(output.stdout.trim())).toBe(false);
  });

  test.each([
    [["--", "no-such-program"], "no-such-program was not found\nFor a shell line"],
    [["--config", "absent.lua"], "absent.lua is not a file."],
    [["--hyprland", "0.9"], "Allowed choices are 0.55, 0.56, 0.57"],
    [["--hyprland", "0.57", "--dialect", "hyprlang"], "hyprlang"],
  ])("%j is a usage error", async (args, message) => {
    const { code, stderr } = await runCli(process.env, words(...args));
    expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringContaining(message) });
  });
});
