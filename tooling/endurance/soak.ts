import assert from "node:assert/strict";
import { join } from "node:path";
import { connectHyprland, type Hyprland } from "@hyprgraft/ipc";
import type { Sandbox } from "@hyprgraft/sandbox";
import { usageOf } from "../testing/process-usage.ts";
import { writeFiles } from "../testing/scratch.ts";
import { until } from "../testing/until.ts";
import { checkLiveState, checkNoneStranded } from "./checks.ts";
import { CONFIG, type Daemon, PROBE, startDaemon } from "./daemon.ts";
import type { Scenario } from "./scenario.ts";

const MOST_HEAP_GROWTH_MB = 1;
/** Looser: after a flood, what malloc holds on to swings by some 17 MB either way. */
const MOST_PRIVATE_GROWTH_MB = 32;

export interface Desktop {
  box: Sandbox;
  hyprland: Hyprland;
  daemon: Daemon;
}

export interface Counts {
  events: number;
  ticks: number;
  disordered: number;
  reconnections: number;
}

export const startProbedDaemon = (box: Sandbox) =>
  startDaemon(box.env, "--config", join(box.home, "config.toml"), "--plugin", PROBE);

/** Two ordinary windows, two hidden scratchpads, and a daemon with the probe in it. */
export async function setUpDesktop(box: Sandbox): Promise<Desktop> {
  writeFiles(box.home, { "config.toml": CONFIG });
  const hyprland = await connectHyprland({ env: box.env });
  const daemon = await startProbedDaemon(box);
  for (const name of ["left", "right"]) await box.openWindow({ class: name });
  await checkNoneStranded(daemon, hyprland);
  return { box, hyprland, daemon };
}

/** Runs a load twice. The first round loads code and fills caches; the second must add nothing. */
export function soak(name: string, load: (desktop: Desktop) => Promise<string>): Scenario {
  async function run(box: Sandbox) {
    const desktop = await setUpDesktop(box);
    const { daemon, hyprland } = desktop;
    const { descriptors } = usageOf(daemon.pid);
    async function round() {
      const seen = await load(desktop);
      await checkLiveState(daemon, hyprland);
      await checkNoneStranded(daemon, hyprland);
      const isBack = () => usageOf(daemon.pid).descriptors <= descriptors;
      await until(`the daemon is back to ${descriptors} descriptors`, isBack);
      return { seen, heapMb: await daemon.ask<number>("heap"), ...usageOf(daemon.pid) };
    }
    const [first, second] = [await round(), await round()];
    const [heap, memory] = [second.heapMb - first.heapMb, second.privateMb - first.privateMb];
    const signed = (value: number) => `${value < 0 ? "" : "+"}${value.toFixed(2)} MB`;
    const growth = `live heap ${signed(heap)}, private memory ${signed(memory)}`;
    assert.ok(heap < MOST_HEAP_GROWTH_MB && memory < MOST_PRIVATE_GROWTH_MB, growth);
    assert.doesNotMatch(daemon.log(), /error|failed/i);
    return `${second.seen}; ${growth}`;
  }
  return { name, run };
}
