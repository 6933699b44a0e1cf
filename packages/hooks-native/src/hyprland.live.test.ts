import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import {
  describeLive,
  HYPRLANG_55,
  HYPRLANG_56,
  LUA_56,
  LUA_57,
  useSandbox,
} from "../../../tooling/testing/live.ts";
import { agentPath, attachToHyprland } from "./index.ts";
import { surveyTrampolines } from "./testing/survey.ts";

/** HOOKS_FULL=1 runs the long proofs whole. */
const IS_FULL = process.env.HOOKS_FULL === "1";
const RELEASES = IS_FULL ? [HYPRLANG_55, LUA_56, LUA_57] : [LUA_57];

const attachTo = async (box) =>
  attachToHyprland({
    pid: box.pid,
    runtimeDir: box.runtimeDir,
    version: (await box.query("version")).version,
    request: (text) => box.request(text),
  });

describeLive("Hyprland's exported functions", RELEASES, (session) => {
  const box = useSandbox(session);
  let survey;

  test("99% of those of 16 bytes or more are hookable", () => {
    survey = surveyTrampolines(`/proc/${box.pid}/exe`, IS_FULL ? 1 : 10);
    const large = survey.filter(({ size }) => size >= 16);
    const hookable = large.filter(({ refusal }) => !refusal);
    if (IS_FULL) {
      const refused = survey.filter(({ refusal }) => refusal).map(({ refusal }) => refusal);
      console.log(
        `${session.version}: ${hookable.length} of ${large.length}; ${survey.length} in all`,
        refused,
      );
    }
    expect(large.length).toBeGreaterThan(500);
    expect(hookable.length / large.length).toBeGreaterThanOrEqual(0.99);
  });

  test("a window opens, moves and closes with many of them observed at once", async () => {
    const count = IS_FULL ? 1000 : 100;
    // Those that windows are likely to use, so that the trampolines really run.
    const busy = /^(Desktop|Layout|Render|CXDG|CWLSurface|CHypr|CCompositor|CInputManager|Monitor)/;
    const hookable = survey.filter(({ refusal, signature }) => !refusal && busy.test(signature));
    const chosen = Array.from(
      { length: count },
      (_, at) => hookable[Math.floor((at * hookable.length) / count)],
    );
    expect(new Set(chosen).size).toBe(count);

    await using target = await attachTo(box);
    const code = () =>
      chosen.map(({ offset }) => target.memory.readBytes(target.locate({ offset }), 5));
    const before = code();
    const hooks = chosen.map(({ offset }) =>
      target.observe({ offset, signature: "void ()" }, () => {}),
    );
    const window = await box.openWindow();
    const move =
      session.dialect === "lua" ? "hl.dsp.window.move({ workspace = 3 })" : "movetoworkspace 3";
    expect(await box.request(`dispatch ${move}`)).toBe("ok");
    expect((await box.query("clients"))[0].workspace.name).toBe("3");
    await window.close();
    await expect.poll(() => box.query("clients")).toEqual([]);

    target.flush();
    const hits = hooks.map((hook) => hook.stats().hits).filter(Boolean);
    if (IS_FULL)
      console.log(
        `${session.version}: ${hits.length} fired, ${hits.reduce((a, b) => a + b)} calls`,
      );
    expect(hits.length).toBeGreaterThan(count / 20);
    for (const hook of hooks) hook.dispose();
    expect(code()).toEqual(before);
  }, 600_000);

  test("the socket is gone once a client is in, and Hyprland can unload the agent under a hook", async () => {
    const target = await attachTo(box);
    expect(readdirSync(box.runtimeDir).filter((name) => name.includes("agent"))).toEqual([]);
    const requests = {
      symbol: /^(CHyprCtl::getReply|IPC::Socket1::CSocket1::dispatch)\(std::string(, int)?\)$/,
    };
    target.replace({ ...requests, signature: "void *()" }, (original) => original());
    expect(await box.request(`plugin unload ${agentPath}`)).toBe("ok");
    await target.closed;
    expect(await box.query("plugin list")).toEqual([]);
  });
});

describeLive("a Hyprland that denies plugins", HYPRLANG_56, (session) => {
  const extraConfig = "ecosystem:enforce_permissions = true\npermission = .*, plugin, deny";
  const box = useSandbox({ ...session, extraConfig });

  test("keeps the agent out, and the error says how to allow it", async () => {
    await expect(attachTo(box)).rejects.toMatchObject({
      code: "permission-denied",
      message: expect.stringContaining(agentPath),
    });
    expect(readFileSync(`/proc/${box.pid}/maps`, "utf8")).not.toContain("hyprgraft-agent");
  });
});
