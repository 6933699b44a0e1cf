import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import {
  runCli,
  standaloneEnv,
  startCli,
  startTestDaemon,
} from "../../../tooling/testing/daemon.ts";
import {
  describeLive,
  HYPRLANG_56,
  LUA_56,
  LUA_57,
  useSandbox,
} from "../../../tooling/testing/live.ts";
import { writeFiles } from "../../../tooling/testing/scratch.ts";

const plugin = (more = "") => `import { definePlugin } from "hyprgraft";
import { word } from "./word.ts";
export default definePlugin({ name: "mine", setup(ctx) {
  const loads = ctx.state("loads", () => ({ count: 0 }));
  loads.count++;
  ctx.command("word", { description: "" }, () => word);
  ctx.command("loads", { description: "" }, () => String(loads.count));
  ${more}
} });`;
const word = (text) => `export const word = "${text}";`;

async function startDev(env, folder, ...args) {
  const dev = startCli(env, ["hyprgraft", "dev", ...args], folder);
  onTestFinished(() => void dev.child.kill());
  await expect.poll(() => dev.output.stdout + dev.output.stderr).toContain("loaded mine");
  return dev;
}

describeLive("hyprgraft dev", [HYPRLANG_56, LUA_57], (session) => {
  const box = useSandbox(session);
  async function start() {
    const files = { "mine.ts": plugin(), "word.ts": word("one") };
    const daemon = await startTestDaemon(box, { files });
    return { daemon, dev: await startDev(daemon.env, daemon.folder, "mine.ts") };
  }

  test("reloads on a save of an import and on its keys, and cleans up at Ctrl+C", async () => {
    const { daemon, dev } = await start();
    daemon.write({ "word.ts": word("two") });
    await expect.poll(() => daemon.send("word")).toBe("two");

    const loads = async () => Number(await daemon.send("loads"));
    const before = await loads();
    await box.pressKeys("SUPER + CTRL + ALT + R");
    await expect.poll(loads).toBeGreaterThan(before);

    dev.child.kill("SIGINT");
    expect((await dev.finished).code).toBe(0);
    await expect.poll(() => daemon.send("word").catch(String)).toContain("Unknown command");
    await expect.poll(() => box.request("binds")).not.toContain("in development");
  });

  test.each([
    { fault: "a syntax error", code: "const = 1;" },
    { fault: "a throw", code: 'throw new Error("oops");' },
    { fault: "an endless loop", code: "for (;;) {}" },
  ])("$fault is shown with its line, and the last good version stays", async ({ code }) => {
    const { daemon, dev } = await start();
    daemon.write({ "mine.ts": plugin(code) });
    await expect.poll(() => dev.output.stdout).toMatch(/failed .*mine\.ts:8.*keeps running/s);
    expect(await daemon.send("word")).toBe("one");
    daemon.write({ "mine.ts": plugin('ctx.log.info("fixed");') });
    await expect.poll(() => dev.output.stdout).toContain("info fixed");
  });
});

describeLive("a new plugin", LUA_56, () => {
  const run = promisify(execFile);
  const { HOME, HYPRGRAFT_SANDBOX_CACHE, XDG_CACHE_HOME = `${HOME}/.cache` } = process.env;
  const freshEnv = () => ({ ...standaloneEnv(), HYPRGRAFT_SANDBOX_CACHE, XDG_CACHE_HOME });

  test("has types for an editor, and a test that passes only while it works", async () => {
    const env = freshEnv();
    expect((await runCli(env, ["hyprgraft", "new", "mine"])).code).toBe(0);
    const cwd = join(env.HOME, "mine");
    const tsc = () => run(join(import.meta.dirname, "../../../node_modules/.bin/tsc"), { cwd });
    await Promise.all([tsc(), run("node", ["--test"], { cwd, env })]);

    const source = readFileSync(join(cwd, "mine.ts"), "utf8");
    writeFiles(cwd, { "mine.ts": source.replace("String(seen.windows)", "ctx.config.stpe") });
    await expect(tsc()).rejects.toMatchObject({ stdout: expect.stringContaining("stpe") });
    await expect(run("node", ["--test"], { cwd, env })).rejects.toThrow();
    expect(await runCli(env, ["hyprgraft", "new", "mine"])).toMatchObject({ code: 1 });
  });

  test("runs in a sandbox of its own with dev --sandbox", async () => {
    const env = freshEnv();
    await runCli(env, ["hyprgraft", "new", "mine"]);
    const dev = await startDev(env, env.HOME, "mine/mine.ts", "--sandbox");
    const exported = dev.output.stdout.match(/\w+=\S+/g).map((pair) => pair.split("="));
    const inside = { ...env, ...Object.fromEntries(exported) };
    expect((await runCli(inside, ["pypr", "mine"])).stdout).toBe("0\n");
    dev.child.kill("SIGINT");
    expect((await dev.finished).code).toBe(0);
    expect((await runCli(inside, ["pypr", "mine"])).code).toBe(3);
  });
});
