import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { createInterface, type Interface } from "node:readline";
import { setTimeout as delay } from "node:timers/promises";
import { connectHyprland, type Hyprland, type Monitor } from "@hyprgraft/ipc";
import { type Dialect, type HyprlandVersion, startSandbox } from "@hyprgraft/sandbox";
import { type Benchmark, type Figure, median } from "./figure.ts";

const PROGRAM = join(import.meta.dirname, "../../apps/cli/bin/hyprdynamicmonitors");
const ROUNDS = 9;
/** So that the end of one change is not timed as part of the next. */
const REST_MS = 400;
const PATIENCE_MS = 20_000;

const MAIN_CONFIG: Record<Dialect, string> = {
  hyprlang: "monitor = , 480x270, auto, 1\nsource = ./monitors.conf\ndebug:suppress_errors = true",
  lua: 'hl.config({ debug = { suppress_errors = true } })\nhl.monitor({ output = "", mode = "480x270" })\nrequire("monitors")',
};

const profileFiles = (destination: string) => ({
  "config.toml": `general.destination = "${destination}"
notifications.disabled = true
[profiles.laptop]
config_file = "laptop.conf"
conditions.required_monitors = [{ name = "eDP-1" }]
[profiles.docked]
config_file = "docked.tmpl"
config_file_type = "template"
conditions.required_monitors = [{ name = "eDP-1" }, { name = "DP-1", monitor_tag = "desk" }]
`,
  "laptop.conf": "monitor = eDP-1, 480x270, 40x0, 1.5\n",
  "docked.tmpl":
    "monitor = eDP-1, disable\nmonitor = {{ .MonitorsByTag.desk.Name }}, 640x360, 40x0, 2\n",
});

/** When this is the only screen that is on. Only a profile, and no guard, puts it at 40x0. */
async function shown(hyprland: Hyprland, name: string, scale: number): Promise<number> {
  const isIt = (monitor: Monitor) =>
    monitor.name === name && monitor.scale === scale && monitor.x === 40;
  for (const start = performance.now(); performance.now() - start < PATIENCE_MS; await delay(2)) {
    const monitors = await hyprland.query("monitors");
    if (monitors.length === 1 && monitors.every(isIt)) return performance.now();
  }
  throw new Error(`The profile for ${name} was never applied.`);
}

function announced(events: Interface, event: "monitoradded" | "monitorremoved"): Promise<number> {
  return new Promise((resolve) => {
    events.on("line", function listener(line) {
      if (line !== `${event}>>DP-1`) return;
      resolve(performance.now());
      events.off("line", listener);
    });
  });
}

async function measure(version: HyprlandVersion, dialect: Dialect): Promise<Figure[]> {
  await using box = await startSandbox({ version, dialect, extraConfig: MAIN_CONFIG[dialect] });
  await using hyprland = await connectHyprland({ env: box.env });
  // The library holds an event back until its state has caught up, which would start the clock late.
  const socket = connect(join(hyprland.instance.directory, ".socket2.sock"));
  const events = createInterface({ input: socket });
  for (const [name, text] of Object.entries(profileFiles(join(box.runtimeDir, "monitors.conf")))) {
    writeFileSync(join(box.home, name), text);
  }
  const service = spawn(PROGRAM, ["--config", "config.toml"], {
    env: box.env,
    cwd: box.home,
    stdio: "ignore",
  });
  const times = { Docking: [] as number[], Undocking: [] as number[] };
  try {
    await shown(hyprland, "eDP-1", 1.5);
    for (let round = 0; round < ROUNDS; round++) {
      await delay(REST_MS);
      const [added, docked] = await Promise.all([
        announced(events, "monitoradded"),
        shown(hyprland, "DP-1", 2),
        box.plugMonitor({ name: "DP-1" }),
      ]);
      await delay(REST_MS);
      const [removed, undocked] = await Promise.all([
        announced(events, "monitorremoved"),
        shown(hyprland, "eDP-1", 1.5),
        box.unplugMonitor("DP-1"),
      ]);
      times.Docking.push(docked - added);
      times.Undocking.push(undocked - removed);
    }
  } finally {
    socket.destroy();
    if (service.kill()) await once(service, "exit");
  }
  return Object.entries(times).map(([change, samples]) => ({
    name: `${change}, ${version} ${dialect}`,
    value: median(samples),
    unit: "ms",
    atMost: 300,
    detail: `slowest ${Math.round(Math.max(...samples))} ms`,
  }));
}

export default {
  title: "Hotplug to applied layout",
  method:
    "From Hyprland's event for a monitor until it reports the new profile's layout, with no debounce set " +
    `(hyprdynamicmonitors then waits 3,000 ms). Median of ${ROUNDS}. Docking switches the panel off. ` +
    "The modes are small, because the sandbox fills each new frame buffer in software.",
  run: async () => [...(await measure("0.56", "hyprlang")), ...(await measure("0.57", "lua"))],
} satisfies Benchmark;
