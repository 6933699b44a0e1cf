import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { describeLive, LUA_56 } from "../../../tooling/testing/live.ts";
import { scratchFolder } from "../../../tooling/testing/scratch.ts";
import { installHyprland, startSandbox } from "./index.ts";

afterEach(() => vi.unstubAllEnvs());

function isRunning(pid) {
  try {
    return !/\) [ZX]/.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

describeLive("a sandbox's life", LUA_56, (session) => {
  test("shares nothing with the user's session, and ends all that ran inside", async () => {
    for (const name of ["DISPLAY", "NIRI_SOCKET", "XDG_CONFIG_HOME", "DBUS_SESSION_BUS_ADDRESS"]) {
      vi.stubEnv(name, "/no/users-own");
    }
    await using box = await startSandbox({ ...session, env: { ADDED: "yes" } });
    const escapee = "env >env; env -i setsid sh -c 'echo $$ >pid; exec sleep 600' &";
    await box.request(`eval hl.exec_cmd("${escapee}")`);
    const read = (name) => readFileSync(join(box.home, name), "utf8");
    await expect.poll(() => read("pid")).toMatch(/^\d+\n/);
    for (const env of [read("env"), (await box.run("env")).stdout]) {
      expect(env).not.toMatch(/users-own|LD_PRELOAD/);
      expect(env.split("\n")).toEqual(expect.arrayContaining([`HOME=${box.home}`, "ADDED=yes"]));
    }

    const inside = [box.pid, Number(read("pid")), box.spawn("sleep", ["600"]).pid];
    const outside = spawn("sleep", ["600"]);
    expect(inside.filter(isRunning)).toEqual(inside);
    await box.stop();
    expect(inside.filter(isRunning)).toEqual([]);
    expect(existsSync(box.runtimeDir)).toBe(false);
    expect(isRunning(outside.pid)).toBe(true);
    outside.kill();
  });

  test("leaves nothing when its owner is killed", async () => {
    const script = `const { startSandbox } = await import(process.argv[1]);
      const box = await startSandbox();
      const pids = [box.pid, box.spawn("sleep", ["600"], { detached: true }).pid];
      console.log(JSON.stringify({ pids, folder: box.runtimeDir }));`;
    const entry = new URL("index.ts", import.meta.url).href;
    const flags = ["--import=tsx", "--input-type=module", "-e", script, entry];
    const owner = spawn(process.execPath, flags, { stdio: ["ignore", "pipe", "inherit"] });
    const { pids, folder } = JSON.parse((await once(owner.stdout, "data"))[0]);
    expect(pids.filter(isRunning)).toEqual(pids);
    owner.kill("SIGKILL");
    await expect.poll(() => existsSync(folder)).toBe(false);
    expect(pids.filter(isRunning)).toEqual([]);
  });

  test("prefers a Hyprland on PATH, if it fits", async () => {
    const { hyprland } = await installHyprland(session);
    vi.stubEnv("PATH", `${dirname(hyprland)}:${process.env.PATH}`);
    expect(await installHyprland()).toMatchObject({ source: "path", version: "0.56", hyprland });
    await using box = await startSandbox({ dialect: "hyprlang", monitors: [{ name: "DP-3" }] });
    expect(await box.query("monitors")).toMatchObject([{ name: "DP-3" }]);
    const other = await installHyprland({ version: "0.57" }).catch(() => undefined);
    expect(other?.hyprland).not.toBe(hyprland);
  });

  test("passes over a Hyprland that would not load the shim", async () => {
    const { hyprland } = await installHyprland(session);
    const folder = scratchFolder({ Hyprland: `#!/bin/sh\nLD_PRELOAD= exec '${hyprland}' "$@"` });
    chmodSync(join(folder, "Hyprland"), 0o755);
    vi.stubEnv("PATH", folder);
    await expect(startSandbox()).rejects.toMatchObject({
      code: "unavailable",
      message: expect.stringContaining("does not start with a preloaded library"),
    });
  });

  test("reports what Hyprland said if it ends at once", async () => {
    const extraConfig = 'io.stderr:write("last words\\n") os.exit(1)';
    await expect(startSandbox({ ...session, extraConfig })).rejects.toThrow("last words");
  });
});
