import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { startTestDaemon } from "../../../../tooling/testing/daemon.ts";
import {
  describeLive,
  HYPRLANG_56,
  LUA_56,
  LUA_57,
  useSandbox,
} from "../../../../tooling/testing/live.ts";
import { hookRow, listHooks } from "../native/testing/session.ts";

const config = '[pyprland]\nplugins = ["legacy_hyprctl"]\n[legacy_hyprctl]\ndeadline_ms = 5000';
const ID = "hook::legacy_hyprctl";

describeLive("legacy_hyprctl", [LUA_56, LUA_57], (session) => {
  const box = useSandbox(session);
  const hyprctl = async (...words) => (await box.run("hyprctl", words)).stdout.trim();
  const workspace = async () => (await box.query("activeworkspace")).name;
  const borderSize = async () => (await box.query("getoption general:border_size")).int;
  let daemon;
  beforeAll(async () => {
    expect(await box.request("dispatch workspace 4")).not.toBe("ok");
    daemon = await startTestDaemon(box, { config, stopWithTest: false });
    await vi.waitUntil(async () => (await hookRow(daemon, ID)).state === "on", 20_000);
  });
  afterAll(() => daemon.stop());

  test("an old dispatch and keyword take effect", async () => {
    expect(await hyprctl("dispatch", "workspace", "4")).toBe("ok");
    expect(await hyprctl("keyword", "general:border_size", "6")).toBe("ok");
    expect([await workspace(), await borderSize()]).toEqual(["4", 6]);
  });

  test("a batch may mix old requests, Lua and queries, and each has its reply", async () => {
    const batch =
      "dispatch workspace 2; keyword general:border_size 3; dispatch hl.dsp.focus({ workspace = 7 }); j/activeworkspace";
    const replies = (await box.request(`[[BATCH]]${batch}`)).split("\n\n\n");
    expect(replies.slice(0, 3)).toEqual(["ok", "ok", "ok"]);
    expect([JSON.parse(replies[3]).name, await borderSize()]).toEqual(["7", 3]);
    expect(await hyprctl("--batch", "dispatch workspace 5 ; dispatch workspace 6")).toMatch(
      /^ok\s+ok$/,
    );
    expect(await workspace()).toBe("6");
  });

  test("a request's text stays text", async () => {
    const name = `a"]] .. error('x') --\\`;
    expect(await box.request(`dispatch workspace name:${name}`)).toBe("ok");
    expect(await workspace()).toBe(name);
  });

  test("what Lua has nothing for is refused with the reason", async () => {
    expect(await box.request("keyword general:bordr_size 1")).toMatch(/^error: .*bordr_size/);
  });

  test("queries and Lua requests never reach the daemon", async () => {
    const { hits } = await hookRow(daemon, ID);
    await hyprctl("-j", "clients");
    await hyprctl("dispatch", "hl.dsp.focus({ workspace = 9 })");
    await box.request("[[BATCH]]j/clients;j/monitors");
    expect(await workspace()).toBe("9");
    expect((await hookRow(daemon, ID)).hits).toBe(hits);
  });
});

describeLive("legacy_hyprctl", HYPRLANG_56, (session) => {
  const box = useSandbox(session);

  test("loads nothing into a session that understands old requests", async () => {
    const daemon = await startTestDaemon(box, { config });
    expect((await listHooks(daemon)).hooks).toEqual([]);
    expect(await box.query("plugin list")).toEqual([]);
  });
});
