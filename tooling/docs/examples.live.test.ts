import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { startSandbox } from "@hyprgraft/sandbox";
import { expect, test } from "vitest";
import { runCli, standaloneEnv, startTestDaemon } from "../testing/daemon.ts";
import { describeLive, HYPRLANG_56, LUA_57, useSandbox } from "../testing/live.ts";
import { blocksOf, MANUAL, ROOT } from "../testing/pages.ts";
import { writeFiles } from "../testing/scratch.ts";

/** Each whole plugin on a page, under the file name that its first line gives, if it does. */
const pluginsOn = (page) =>
  blocksOf(page, "ts")
    .filter((text) => text.includes("export default definePlugin"))
    .map((text, at) => [
      /^\/\/ (\S+\.ts)$/m.exec(text)?.[1] ?? `${page.replace(/\W/g, "-")}-${at}.ts`,
      text,
    ]);
const plugins = Object.fromEntries(MANUAL.flatMap(pluginsOn));

test("the manual's plugins have the right types", async () => {
  const env = standaloneEnv();
  await runCli(env, ["hyprgraft", "new", "all"]);
  const cwd = join(env.HOME, "all");
  writeFiles(cwd, plugins);
  const tsc = promisify(execFile)(join(ROOT, "node_modules/.bin/tsc"), { cwd });
  expect((await tsc.catch((error) => error)).stdout).toBe("");
});

describeLive("the manual's plugins", [HYPRLANG_56, LUA_57], (session) => {
  const box = useSandbox(session);

  test.each(MANUAL.filter((page) => pluginsOn(page).length > 0))("%s: all load", async (page) => {
    const daemon = await startTestDaemon(box, { files: plugins });
    for (const [file] of pluginsOn(page)) {
      expect(await daemon.send(`plugin load ${join(daemon.folder, file)}`)).toMatch(
        /^Loaded \w+\.$/,
      );
    }
    expect(daemon.log()).not.toMatch(/^(warn|error)/m);
  });

  test("solo leaves the focused window alone on its workspace", async () => {
    const daemon = await startTestDaemon(box, {
      files: plugins,
      args: ["--plugin", "focus-mode.ts"],
    });
    const windows = [await box.openWindow(), await box.openWindow()];
    const workspaces = async () => {
      await daemon.send("solo").catch(String);
      const clients = await box.query("clients");
      return windows.map(
        ({ address }) => clients.find((one) => one.address === address).workspace.name,
      );
    };
    await expect.poll(workspaces).toEqual(["9", "1"]);
  });
});

describeLive("the autostart line", [HYPRLANG_56, LUA_57], (session) => {
  test("starts the daemon", async () => {
    const [extraConfig] = blocksOf(
      "docs/coming-from-pyprland.md",
      session.dialect === "lua" ? "lua" : "ini",
    );
    await using box = await startSandbox({ ...session, extraConfig, logCommands: true });
    await expect.poll(() => box.loggedCommands()).toContain("hyprgraft daemon");
  });
});
