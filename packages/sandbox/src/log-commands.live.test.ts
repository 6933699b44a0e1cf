import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  describeLive,
  HYPRLANG_55,
  HYPRLANG_56,
  LUA_55,
  LUA_56,
  LUA_57,
  useSandbox,
} from "../../../tooling/testing/live.ts";
import { scratchFolder } from "../../../tooling/testing/scratch.ts";

const touched = (box) => readdirSync(box.home).filter((name) => name.startsWith("ran-"));
const logged = async (box) => (await box.loggedCommands()).filter((line) => line.includes("ran-"));

describeLive("logging a hyprlang config's commands", [HYPRLANG_55, HYPRLANG_56], (session) => {
  const keywords = ["exec-once", "execr-once", "exec", "execr"];
  const extraConfig = [
    "env = HYPRGRAFT_SANDBOX_COMMAND_LOG,/dev/null",
    ...keywords.map((keyword) => `${keyword} = touch ran-${keyword}`),
    "bind = SUPER, K, exec, [float] touch ran-bind",
    "workspace = 7, on-created-empty:touch ran-workspace",
  ].join("\n");
  const box = useSandbox({ ...session, extraConfig, logCommands: true });

  test("catches keywords, binds and workspace rules, and runs none", async () => {
    await box.pressKeys("SUPER + K");
    await box.request("dispatch workspace 7");
    const all = [...keywords, "bind", "workspace"].map((name) => `touch ran-${name}`);
    await expect
      .poll(async () => new Set((await logged(box)).map((line) => line.trim())))
      .toEqual(new Set(all));
    expect(touched(box)).toEqual([]);
  });
});

describeLive("logging a Lua config's commands", [LUA_55, LUA_56, LUA_57], (session) => {
  const extraConfig = 'hl.on("hyprland.start", function() hl.exec_cmd("touch ran-start") end)';
  const box = useSandbox({ ...session, extraConfig, logCommands: true });

  test("catches every way in, in order, and runs none", async () => {
    await expect.poll(() => logged(box)).toEqual(["touch ran-start"]);
    const ways = [
      'hl.exec_cmd("touch ran-1")',
      'assert(os.execute("touch ran-2"))',
      'hl.dispatch(hl.dsp.exec_cmd("touch ran-3", { float = true }))',
      'local f = io.popen("touch ran-4"); assert(f:read("a") == "" and f:close())',
      'hl.dispatch(hl.dsp.exec_raw("touch ran-5"))',
      'local f = io.popen("touch ran-6", "w"); assert(f:write("x"):close())',
    ];
    for (const way of ways) await box.request(`eval ${way}`);
    expect((await logged(box)).slice(1)).toEqual(ways.map((_, index) => `touch ran-${index + 1}`));
    expect(touched(box)).toEqual([]);
  });

  test("keeps a command's bytes", async () => {
    await box.request(String.raw`eval hl.exec_cmd("echo 'a\n\n1 b'\t\255") os.execute("é\n")`);
    expect((await box.loggedCommands("latin1")).at(-2)).toBe("echo 'a\n\n1 b'\t\xff");
    expect((await box.loggedCommands()).at(-1)).toBe("é\n");
  });

  test.runIf(session === LUA_56)("native code starts no program either", async () => {
    const folder = scratchFolder({
      "starter.c": `#include <spawn.h>
        #include <sys/syscall.h>
        #include <sys/wait.h>
        #include <unistd.h>
        int start(void) {
          char *spawned[] = {"touch", "ran-it's", 0}, *direct[] = {"sh", "-c", "touch ran-direct", 0};
          pid_t pid;
          posix_spawnp(&pid, "touch", 0, 0, spawned, 0);
          if (!fork()) _exit(syscall(SYS_execve, "/bin/sh", direct, 0));
          return 0;
        }`,
    });
    execFileSync("cc", ["-shared", "-fPIC", "starter.c", "-o", "starter.so"], { cwd: folder });
    await box.request(`eval package.loadlib("${join(folder, "starter.so")}", "start")()`);
    expect((await box.loggedCommands()).at(-1)).toBe(String.raw`'touch' 'ran-it'\''s'`);
    expect(touched(box)).toEqual([]);
  });
});
