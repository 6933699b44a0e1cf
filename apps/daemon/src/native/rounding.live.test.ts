import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { startTestDaemon } from "../../../../tooling/testing/daemon.ts";
import { describeLive, useSandbox } from "../../../../tooling/testing/live.ts";
import {
  cornerCut,
  drawnSession,
  EVERY_RELEASE,
  hookRow,
  isPatched,
  ROUNDING,
} from "./testing/session.ts";

const counter = readFileSync(new URL("fixtures/counter.ts", import.meta.url), "utf8");

describeLive("one build of the agent", EVERY_RELEASE, (session) => {
  const box = useSandbox(drawnSession(session));

  test("a hook doubles the rounding on the screen, and an unload restores the bytes", async () => {
    const daemon = await startTestDaemon(box, { files: { "counter.ts": counter } });
    await box.openWindow();
    await expect.poll(() => cornerCut(box)).toBe(4);
    expect(readFileSync(`/proc/${daemon.pid}/maps`, "utf8")).not.toContain("koffi");

    await daemon.send("plugin load ./counter.ts");
    await expect.poll(() => cornerCut(box)).toBe(7);
    expect(isPatched(box, ROUNDING)).toBe(true);
    expect(readFileSync(`/proc/${daemon.pid}/maps`, "utf8")).toContain("koffi");
    const row = await hookRow(daemon, "hook::round");
    expect(row).toMatchObject({ owner: "counter", kind: "replace", state: "on" });
    expect(row.hits).toBeGreaterThan(0);

    await daemon.send("plugin unload counter");
    expect(isPatched(box, ROUNDING)).toBe(false);
    await expect.poll(() => cornerCut(box)).toBe(4);
  });
});
