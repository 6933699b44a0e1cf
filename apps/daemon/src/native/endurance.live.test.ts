import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { startTestDaemon } from "../../../../tooling/testing/daemon.ts";
import { describeLive, LUA_57, useSandbox } from "../../../../tooling/testing/live.ts";
import { hookRow, isPatched, plugin } from "./testing/session.ts";

/** HOOKS_FULL=1 runs the long proofs whole. */
const RELOADS = process.env.HOOKS_FULL === "1" ? 1000 : 20;
const HANDLER = "CSocket1::dispatch";

/** Every request stops in this hook, which turns "ping" into a request for the version. */
const hooking = (body = "") =>
  plugin(`ctx.native.replace(
    { name: "ping", symbol: "${HANDLER}", signature: "void *(void *reply, void *self, std::string request)" },
    (original, reply, self, request) => {
      ${body}
      return original(reply, self, request === "ping" ? "j/version" : request);
    });`);

const privateKiB = (pid) =>
  Number(/RssAnon:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]);

// How soon Hyprland answers in these cases is measured by tooling/bench/hooks.bench.ts.
describeLive("Hyprland, with a hook on every request,", LUA_57, (session) => {
  const box = useSandbox(session);
  const isHooked = async () => (await box.request("ping")) !== "unknown request";
  const answers = async () => expect(await box.request("j/locked")).toContain("locked");
  async function start(body) {
    const daemon = await startTestDaemon(box, {
      files: { "mine.ts": hooking(body) },
      args: ["--plugin", "mine.ts"],
    });
    await expect.poll(isHooked).toBe(true);
    return daemon;
  }

  test("answers when the handler throws, and while it loops for ever", async () => {
    const daemon = await start(`if (request === "j/locked") throw new Error("oops");
      while (request === "j/submap");`);
    await expect
      .poll(() => answers().then(daemon.log))
      .toMatch(/hook::ping failed: oops \(.*mine\.ts:6/);
    await expect
      .poll(async () => {
        await box.request("j/submap");
        await answers();
        return daemon.log();
      })
      .toMatch(/stopped in an endless loop/);
    await expect.poll(() => isPatched(box, HANDLER)).toBe(false);
  });

  test("answers while the daemon is stopped, and has its own bytes once it is killed", async () => {
    const daemon = await start();
    process.kill(daemon.pid, "SIGSTOP");
    await expect.poll(isHooked).toBe(false);
    for (let count = 0; count < 100; count++) await answers();
    process.kill(daemon.pid, "SIGCONT");
    await expect.poll(isHooked).toBe(true);
    expect((await hookRow(daemon, "hook::ping")).missed).toBeGreaterThan(100);

    await Promise.all([answers(), daemon.stop("SIGKILL"), answers()]);
    await expect.poll(() => isPatched(box, HANDLER)).toBe(false);
    await answers();
  });

  test(`lasts ${RELOADS} reloads of the plugin with flat memory`, async () => {
    const daemon = await start();
    const samples = [];
    let isReloading = true;
    const traffic = (async () => {
      while (isReloading) await answers();
    })();
    for (let count = 0; count < RELOADS; count++) {
      daemon.write({ "mine.ts": hooking(`if (request === "${count}") return;`) });
      expect(await daemon.send("plugin reload mine")).toBe("Reloaded mine.");
      if (count % (RELOADS / 20) === 0) samples.push([privateKiB(box.pid), privateKiB(daemon.pid)]);
    }
    isReloading = false;
    await traffic;
    await expect.poll(isHooked).toBe(true);
    if (RELOADS > 20) console.log(`KiB of Hyprland and the daemon: ${samples.join("; ")}`);
    // The least of each stretch, since garbage comes and goes.
    const floor = (from, to, which) =>
      Math.min(...samples.slice(from, to).map((both) => both[which]));
    expect(floor(15, 20, 0) - floor(5, 10, 0)).toBeLessThan(512);
    expect(floor(15, 20, 1) - floor(5, 10, 1)).toBeLessThan(RELOADS > 20 ? 4096 : 16_384);
  }, 1_800_000);
});
