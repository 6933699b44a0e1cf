import { once } from "node:events";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { connectHyprland } from "@hyprgraft/ipc";
import { sendCommand } from "@hyprgraft/pypr-protocol";
import { type Sandbox, startSandbox } from "@hyprgraft/sandbox";
import { BIN } from "../testing/executables.ts";
import { usageOf } from "../testing/process-usage.ts";
import { writeFiles } from "../testing/scratch.ts";
import { until } from "../testing/until.ts";
import { type Benchmark, type Figure, median } from "./figure.ts";

const ROUNDS = 3;
const TOGGLES = 9;
const EVENTS = 20_000;
const IDLE_S = 5;
/** A person's pace: caches cool and animations end between two presses. */
const BETWEEN_TOGGLES_MS = 300;

const CONFIG = `[pyprland]
plugins = ["scratchpads", "magnify", "expose", "toggle_special", "lost_windows", "shift_monitors", "layout_center"]

[scratchpads.term]
command = "exec foot -a dropterm sleep 600"
class = "dropterm"
size = "75% 60%"
animation = ""
`;

interface Contender {
  pypr: readonly string[];
  client?: readonly string[];
}

interface Window {
  class?: string;
  size: [number, number];
  workspace: { name: string };
}

const neverSet = new Int32Array(new SharedArrayBuffer(4));
/** Node's timers cannot wait less than a millisecond. */
const halfMillisecond = () => Atomics.wait(neverSet, 0, 0, 0.5);

async function elapsedMs(action: () => Promise<unknown>) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

async function repeat<Sample>(times: number, take: () => Promise<Sample>) {
  const samples: Sample[] = [];
  while (samples.length < times) samples.push(await take());
  return samples;
}

/** The key sends an event before it runs the command, so that the typist's own start is not timed. */
function bindFor(key: string, command: readonly string[]) {
  const line = [...command, "toggle", "term"].map((word) => `'${word.replaceAll("'", "'\\''")}'`);
  const run = `hl.dispatch(hl.dsp.exec_cmd(${JSON.stringify(line.join(" "))}))`;
  return `hl.bind("${key}", function() hl.dispatch(hl.dsp.event("key")) ${run} end)\n`;
}

function scratchpadIn(box: Sandbox) {
  const isShown = async () => {
    const window = await box.query<Window>("activewindow");
    return window.class === "dropterm" && window.workspace.name === "1" && window.size[0] === 1440;
  };
  const isHidden = async () =>
    (await box.query<Window[]>("clients"))[0]?.workspace.name.startsWith("special");

  async function toggleMs(hasArrived: () => Promise<unknown>) {
    await delay(BETWEEN_TOGGLES_MS);
    const [time] = await Promise.all([
      elapsedMs(() => until("the scratchpad has moved", hasArrived, halfMillisecond)),
      sendCommand("toggle term", { env: box.env }),
    ]);
    return time;
  }

  async function keyPressMs(key: string) {
    await toggleMs(isHidden);
    await delay(BETWEEN_TOGGLES_MS);
    const hyprland = await connectHyprland({ env: box.env });
    let [pressed, focused] = [0, 0];
    hyprland.events.custom.connect(() => {
      pressed = performance.now();
    });
    hyprland.events.activewindowv2.connect(({ address }) => {
      if (pressed && address) focused ||= performance.now();
    });
    await box.pressKeys(key);
    await until(`${key} shows the scratchpad`, () => focused > 0 && isShown());
    await hyprland.dispose();
    return focused - pressed;
  }

  return { showMs: () => toggleMs(isShown), hideMs: () => toggleMs(isHidden), keyPressMs };
}

async function usageDuring(pid: number, work: () => Promise<unknown>) {
  const before = usageOf(pid);
  await work();
  const after = usageOf(pid);
  return { cpuMs: after.cpuMs - before.cpuMs, wakeUps: after.wakeUps - before.wakeUps };
}

async function measure(box: Sandbox, { pypr: [program = "", ...args], client }: Contender) {
  // pyprland picks its dialect by the presence of hyprland.lua.
  writeFiles(box.home, { ".config/hypr/hyprland.lua": "", "pyprland.toml": CONFIG });
  const ask = () => sendCommand("version", { env: box.env });
  const started = performance.now();
  const daemon = box.spawn(program, [...args, "--config", join(box.home, "pyprland.toml")], {
    stdio: "ignore",
  });
  await once(daemon, "spawn");
  await until(`${program} answers`, () => ask().catch(() => false), halfMillisecond);
  const start = performance.now() - started;
  const pid = daemon.pid as number;

  await delay(1000);
  const command = median(await repeat(500, () => elapsedMs(ask)));
  const pad = scratchpadIn(box);
  const firstShow = await pad.showMs();
  const toggles = await repeat(TOGGLES, async () => ({
    hide: await pad.hideMs(),
    show: await pad.showMs(),
  }));
  const keyByPypr = median(await repeat(TOGGLES, () => pad.keyPressMs("F1")));
  const keyByClient = client
    ? median(await repeat(TOGGLES, () => pad.keyPressMs("F2")))
    : keyByPypr;

  await delay(3000);
  const idle = await usageDuring(pid, () => delay(IDLE_S * 1000));
  const { privateMb } = usageOf(pid);
  const busy = await usageDuring(pid, async () => {
    for (let n = 0; n < EVENTS; n++) await box.request(`dispatch hl.dsp.event("tick ${n}")`);
    await delay(500);
  });
  return {
    start,
    command,
    firstShow,
    show: median(toggles.map(({ show }) => show)),
    hide: median(toggles.map(({ hide }) => hide)),
    keyByPypr,
    keyByClient,
    eventCpu: (busy.cpuMs * 1000) / EVENTS,
    privateMb,
    idleWakeUps: idle.wakeUps / IDLE_S,
  };
}

type Results = Awaited<ReturnType<typeof measure>>;

async function measureAlone(contender: Contender) {
  const { pypr, client = pypr } = contender;
  const box = await startSandbox({
    version: "0.56",
    extraConfig: bindFor("F1", pypr) + bindFor("F2", client),
    env: { PYTHONPATH: process.env.PYTHONPATH },
  });
  return measure(box, contender).finally(() => box.stop());
}

const RATIOS: readonly { key: keyof Results; name: string; unit: string; atMost: number }[] = [
  { key: "start", name: "Start to first answer", unit: "ms", atMost: 0.5 },
  { key: "command", name: "Command round trip", unit: "ms", atMost: 1 },
  { key: "firstShow", name: "First show of a scratchpad", unit: "ms", atMost: 0.65 },
  { key: "show", name: "Show", unit: "ms", atMost: 0.65 },
  { key: "hide", name: "Hide", unit: "ms", atMost: 0.65 },
  { key: "keyByPypr", name: "Key press to scratchpad, by `pypr`", unit: "ms", atMost: 1 / 3 },
  {
    key: "keyByClient",
    name: "Key press to scratchpad, by `pypr-client`",
    unit: "ms",
    atMost: 1 / 3,
  },
  { key: "eventCpu", name: "CPU for one event", unit: "µs", atMost: 0.8 },
  { key: "privateMb", name: "Private memory", unit: "MB", atMost: 1 },
];

function figuresOf(ours: readonly Results[], peers: readonly Results[]): Figure[] {
  const typical = (rounds: readonly Results[], key: keyof Results) =>
    median(rounds.map((round) => round[key]));
  const ratios = RATIOS.map(({ key, name, unit, atMost }): Figure => {
    const [our, their] = [typical(ours, key), typical(peers, key)];
    if (peers.length === 0) return { name, value: our, unit };
    const [left, right] = [our, their].map((value) => Number(value.toPrecision(3)));
    return {
      name,
      value: our / their,
      unit: "x",
      atMost,
      detail: `${left} against ${right} ${unit}`,
    };
  });
  const detail = peers.length > 0 ? `against ${typical(peers, "idleWakeUps")}` : "";
  const value = typical(ours, "idleWakeUps");
  return [...ratios, { name: "Wake-ups when idle", value, unit: "a second", atMost: 0, detail }];
}

export default {
  title: "The daemon",
  method: `Ours and pyprland take turns, ${ROUNDS} times each, in a fresh Hyprland 0.56 with a Lua config and seven plugins; figures are medians. A show runs from the request until Hyprland reports the window in place and focused. A key press runs from the bind until the window has the focus; both of our clients are set against pyprland's \`pypr\`. CPU is the kernel's count over ${EVENTS.toLocaleString("en")} events, and private memory is RssAnon.`,
  async run({ pyprland }) {
    const hyprgraft = { pypr: [join(BIN, "pypr")], client: [join(BIN, "pypr-client")] };
    const [ours, peers]: [Results[], Results[]] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      ours.push(await measureAlone(hyprgraft));
      if (pyprland) peers.push(await measureAlone({ pypr: pyprland }));
    }
    return figuresOf(ours, peers);
  },
} satisfies Benchmark;
