import { existsSync, readFileSync } from "node:fs";
import { controlSocketPath } from "@hyprgraft/pypr-protocol";
import { startSandbox } from "@hyprgraft/sandbox";
import { expect, test } from "vitest";
import { runCli, startTestDaemon } from "../../../tooling/testing/daemon.ts";
import { describeLive, LUA_56, SESSIONS, useSandbox } from "../../../tooling/testing/live.ts";

const counter = readFileSync(new URL("fixtures/counter.ts", import.meta.url), "utf8");
const plugin = (body) => `import { definePlugin } from "hyprgraft";
export default definePlugin({ name: "mine", async setup(ctx) {
${body}
} });`;
const withPlugin = (body) => ({
  files: { "mine.ts": plugin(body) },
  args: ["--plugin", "mine.ts"],
});

describeLive("a plugin file", SESSIONS, (session) => {
  const box = useSandbox(session);

  test("counts windows, and after an edit the new code answers with the old count", async () => {
    const config = '[pyprland]\nplugins = ["./counter.ts"]\n[counter]\nstep = 2';
    const daemon = await startTestDaemon(box, { config, files: { "counter.ts": counter } });
    await box.openWindow();
    await expect.poll(() => daemon.send("count")).toBe("2");
    daemon.write({
      "counter.ts": counter.replace("String(seen.windows)", "`seen ${seen.windows}`"),
    });
    expect(await daemon.hyprgraft("plugin", "reload", "counter")).toMatchObject({ code: 0 });
    expect(await daemon.pypr("count")).toEqual({ code: 0, stdout: "seen 2\n", stderr: "" });
  });

  test.each(["SIGTERM", "SIGINT"])(
    "%s undoes its settings, and stops its helpers' children",
    async (signal) => {
      const borderSize = async () => (await box.query("getoption general:border_size")).int;
      const before = await borderSize();
      const daemon = await startTestDaemon(
        box,
        withPlugin(`
      await ctx.hyprland.keep({ type: "option", name: "general:border_size", value: 9 });
      const child = await new Promise((onLine) => ctx.spawn("sleep 600 & echo $!; wait", { onLine }));
      ctx.command("child", { description: "" }, () => child);`),
      );
      const stat = `/proc/${await daemon.send("child")}/stat`;
      expect(await borderSize()).toBe(9);
      expect(await daemon.stop(signal)).toBe(0);
      expect(await borderSize()).toBe(before);
      await expect
        .poll(() => existsSync(stat) && !readFileSync(stat, "utf8").includes(") Z"))
        .toBe(false);
      expect(existsSync(controlSocketPath(box.env))).toBe(false);
    },
  );
});

describeLive("the daemon", LUA_56, (session) => {
  const box = useSandbox(session);

  test("refuses to replace a live daemon, and replaces a killed one", async () => {
    const first = await startTestDaemon(box);
    const second = await runCli(box.env, ["hyprgraft", "daemon"]);
    expect(second).toMatchObject({ code: 2, stderr: expect.stringContaining("pypr exit") });
    await first.stop("SIGKILL");
    expect(await (await startTestDaemon(box)).send("version")).toMatch(/^3\.4\.3\+hyprgraft/);
  });

  test("names a misspelt event, with its line", async () => {
    const daemon = await startTestDaemon(box, withPlugin('ctx.on("openwindw", () => {});'));
    expect(daemon.log()).toMatch(
      /no event named "openwindw". Did you mean "openwindow"\? .*mine\.ts:3:/,
    );
  });

  test("a hostile title reaches a plugin whole, and the log as text", async () => {
    const title = `a"b', ]]; >>x [[BATCH]] \u202e$(exit)`;
    const daemon = await startTestDaemon(
      box,
      withPlugin(`
      let last;
      ctx.on("openwindow", async ({ title }) => { ctx.log.info(title); await ctx.notify(title); last = title; });
      ctx.command("last", { description: "" }, () => last);`),
    );
    await box.openWindow({ title });
    await expect.poll(() => daemon.send("last")).toBe(title);
    expect(daemon.log()).toContain("\\u202e$(exit)");
    expect(daemon.log()).not.toContain("warn");
  });

  test("ends with its compositor", async () => {
    const own = await startSandbox(session);
    const daemon = await startTestDaemon(own);
    try {
      await own.request("dispatch hl.dsp.exit()");
      expect(await daemon.exited).toBe(0);
    } finally {
      await own.stop();
    }
  });
});
