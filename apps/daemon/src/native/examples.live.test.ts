import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { describeLive, useSandbox } from "../../../../tooling/testing/live.ts";
import {
  cornerCut,
  drawnSession,
  EVERY_RELEASE,
  hookRow,
  isPatched,
  ROUNDING,
  useDaemon,
} from "./testing/session.ts";

const example = (name) => join(import.meta.dirname, "../../../../examples", name);
const counter = join(import.meta.dirname, "fixtures/counter.ts");

describeLive("one build of the agent", EVERY_RELEASE, (session) => {
  const box = useSandbox(drawnSession(session));
  const daemon = useDaemon(box);
  const hasKoffi = () => readFileSync(`/proc/${daemon.pid}/maps`, "utf8").includes("koffi");
  let window;
  beforeAll(async () => {
    window = await box.openWindow({ class: "calc" });
  });

  test("focus-history goes back a window, and loads nothing native", async () => {
    await daemon.load(example("focus-history.ts"));
    const [second, third] = [await box.openWindow(), await box.openWindow()];
    await expect.poll(() => daemon.send("back")).toBe("");
    expect((await box.query("activewindow")).address).toBe(second.address);
    await Promise.all([second.close(), third.close()]);
    expect([hasKoffi(), await box.query("plugin list")]).toEqual([false, []]);
  });

  test("a hook doubles the rounding on the screen, and an unload restores the bytes", async () => {
    await expect.poll(() => cornerCut(box)).toBe(4);
    await daemon.load(counter);
    await expect.poll(() => cornerCut(box)).toBe(7);
    expect([isPatched(box, ROUNDING), hasKoffi()]).toEqual([true, true]);
    const row = await hookRow(daemon, "hook::round");
    expect(row).toMatchObject({ owner: "counter", kind: "replace", state: "on" });
    expect(row.hits).toBeGreaterThan(0);

    await daemon.send("plugin unload counter");
    expect(isPatched(box, ROUNDING)).toBe(false);
    await expect.poll(() => cornerCut(box)).toBe(4);
  });

  test("rounder follows its option", async () => {
    await daemon.load(example("rounder.ts"));
    await expect.poll(() => cornerCut(box)).toBe(10);
    await daemon.send("set rounder.extra 10");
    await expect.poll(() => cornerCut(box)).toBe(7);
  });

  test("borderless patches only while its setting is on", async () => {
    await daemon.load(example("borderless/plugin.ts"));
    expect(await hookRow(daemon, "patch::border_size")).toMatchObject({ state: "off" });
    await daemon.send("hooks enable borderless");
    await expect.poll(() => cornerCut(box)).toBeUndefined();
    await daemon.send("hooks disable borderless");
    await expect.poll(() => cornerCut(box)).toBe(4);
  });

  test("frame callbacks come from the renderer, for the monitors and windows that they name", async () => {
    expect(isPatched(box, "IHyprRenderer::renderMonitor")).toBe(false);
    await box.plugMonitor({ name: "DP-1" });
    await box.openWindow({ class: "notes" });
    await daemon.loadSource(`
      const seen = { all: new Set(), one: new Set(), windows: new Set(), calc: new Set() };
      const frame = new Set();
      let repeats = 0;
      ctx.native.onFrame({}, ({ name }) => { seen.all.add(name); frame.clear(); });
      ctx.native.onFrame({ monitor: "DP-1" }, ({ name }) => seen.one.add(name));
      ctx.native.onWindowFrame({}, (window) => {
        seen.windows.add(window.class);
        repeats += Number(frame.has(window.address));
        frame.add(window.address);
      });
      ctx.native.onWindowFrame({ class: /^cal/ }, ({ address }, { name }) => seen.calc.add(address + " " + name));
      const sorted = () => Object.entries(seen).map(([key, values]) => [key, [...values].sort()]);
      ctx.command("seen", { description: "" }, () => ({ ...Object.fromEntries(sorted()), repeats }));`);
    const seen = async () => {
      await box.screenshot(join(box.home, "shot.png"));
      return JSON.parse(await daemon.send("seen"));
    };
    await expect.poll(seen).toEqual({
      all: ["DP-1", "eDP-1"],
      one: ["DP-1"],
      windows: ["calc", "notes"],
      calc: [`${window.address} eDP-1`],
      repeats: 0,
    });
    await daemon.send("plugin unload mine");
    expect(
      ["renderMonitor", "renderWindow"].map((f) => isPatched(box, `IHyprRenderer::${f}`)),
    ).toEqual([false, false]);
  });
});
