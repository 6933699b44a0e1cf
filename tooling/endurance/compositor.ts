import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { setTimeout as delay } from "node:timers/promises";
import type { Action } from "@hyprgraft/ipc";
import { controlSocketPath } from "@hyprgraft/pypr-protocol";
import type { Sandbox } from "@hyprgraft/sandbox";
import { until } from "../testing/until.ts";
import { checkLiveState, checkNoneStranded } from "./checks.ts";
import type { Scenario } from "./scenario.ts";
import { type Counts, type Desktop, setUpDesktop, soak, startProbedDaemon } from "./soak.ts";

const EVENTS = 100_000;
const TICKS_A_STEP = 100;
const REPEATS = 20;

/** Changes of workspace, focus and floating, which differ from step to step. */
const stir = (step: number): Action[] => [
  { type: "moveToWorkspace", window: "class:left", workspace: 1 + (step % 5), follow: false },
  { type: "float", window: "class:right" },
  { type: "focusWindow", window: step % 2 ? "class:left" : "class:right" },
  { type: "focusWorkspace", workspace: 1 + (step % 7) },
];

async function manyEvents({ box, daemon, hyprland }: Desktop) {
  const before = await daemon.ask<Counts>("counts");
  let [ticks, commands] = [before.ticks, 0];
  const tick = (): Action => ({ type: "event", data: `tick ${ticks++}` });
  for (let step = 0; step < EVENTS / TICKS_A_STEP; step++, commands++) {
    await hyprland.run(...stir(step), ...Array.from({ length: TICKS_A_STEP }, tick));
    await daemon.send(["toggle term", "toggle notes", "dumpjson", "help", "echo"][step % 5] ?? "");
    if (step % 100 !== 0) continue;
    const window = await box.openWindow({ class: "passing" });
    await window.setTitle(`a, "b" >> ${step}`);
    await window.close();
  }
  await checkLiveState(daemon, hyprland);
  const { events, ...after } = await daemon.ask<Counts>("counts");
  assert.deepEqual(after, { ticks, disordered: 0, reconnections: 0 });
  return `${events - before.events} events, none lost or out of order, and ${commands} commands`;
}

/** Hyprland itself hangs up on a reader that falls behind. */
async function droppedEvents({ box, daemon, hyprland }: Desktop) {
  const filler: Action[] = Array(25).fill({ type: "event", data: "x".repeat(1000) });
  const reconnections = async () => (await daemon.ask<Counts>("counts")).reconnections;
  for (let step = 0; step < REPEATS; step++) {
    const before = await reconnections();
    const closing = await box.openWindow({ class: "closing" });
    // Stopped between connecting and asking, it would freeze Hyprland 0.56 for five seconds.
    await checkLiveState(daemon, hyprland);
    daemon.child.kill("SIGSTOP");
    for (let batch = 0; batch < 20; batch++) await hyprland.run(...filler);
    await closing.close();
    const opening = await box.openWindow({ class: "opening" });
    await hyprland.run(...stir(step));
    daemon.child.kill("SIGCONT");
    await until("the daemon reconnects", async () => (await reconnections()) > before);
    await checkLiveState(daemon, hyprland);
    await opening.close();
  }
  return `${REPEATS} drops, with windows opened and closed unseen in each`;
}

async function reloads({ daemon, hyprland }: Desktop) {
  const isKept = async () => (await hyprland.getOption("general:border_size")) === 7;
  for (let step = 0; step < REPEATS; step++) {
    await Promise.all([hyprland.reload(), daemon.send("toggle term"), daemon.send("reload")]);
    await until("a plugin's setting is back", isKept);
  }
  return `${REPEATS} reloads of both configs during toggles; a plugin's setting came back each time`;
}

async function hotplug({ box, daemon, hyprland }: Desktop) {
  for (let step = 0; step < REPEATS; step++) {
    await box.plugMonitor({ name: "DP-1" });
    await hyprland.run({ type: "focusMonitor", monitor: "DP-1" });
    await daemon.send("show term notes");
    if (step % 2) await daemon.send("hide *");
    await box.unplugMonitor("DP-1");
    await checkNoneStranded(daemon, hyprland);
  }
  return `${REPEATS} monitors unplugged under shown and hidden scratchpads`;
}

async function killsDuringToggles(box: Sandbox) {
  let { daemon, hyprland } = await setUpDesktop(box);
  let cutShort = 0;
  for (let step = 0; step < REPEATS; step++) {
    if (step % 2) await daemon.send("show term notes");
    const toggling = daemon.send("toggle term notes").catch(() => cutShort++);
    await delay(step);
    await daemon.stop("SIGKILL");
    await toggling;
    daemon = await startProbedDaemon(box);
    await checkNoneStranded(daemon, hyprland);
  }
  assert.ok(cutShort > 0, "No kill came during a toggle.");
  return `${REPEATS} kills, ${cutShort} in mid-toggle; the next daemon took up the same windows`;
}

const ending = (end: (desktop: Desktop) => unknown) => async (box: Sandbox) => {
  const desktop = await setUpDesktop(box);
  const { daemon } = desktop;
  const helper = await daemon.ask<number>("helper");
  await end(desktop);
  await until("the daemon ends", daemon.hasEnded);
  assert.equal(daemon.child.exitCode, 0, daemon.log());
  assert.doesNotMatch(daemon.log(), /^\s+at /m);
  assert.ok(!existsSync(controlSocketPath(box.env)), "Its socket is still there.");
  assert.ok(!existsSync(`/proc/${helper}`), "A plugin's helper still runs.");
  return "the daemon exited with 0, and left no socket and no helper";
};

export const compositorScenarios: Scenario[] = [
  soak("events", manyEvents),
  soak("dropped-events", droppedEvents),
  soak("reloads", reloads),
  soak("hotplug", hotplug),
  { name: "killed-daemon", run: killsDuringToggles },
  // It may be gone before it has answered.
  {
    name: "hyprland-exits",
    run: ending(({ hyprland }) => hyprland.run({ type: "exit" }).catch(() => {})),
  },
  { name: "hyprland-killed", run: ending(({ box }) => process.kill(box.pid, "SIGKILL")) },
];
