import { execFileSync } from "node:child_process";
import { readlinkSync } from "node:fs";
import { attach, readSymbolTable, type Target } from "@hyprgraft/hooks-native";
import { type Sandbox, startSandbox } from "@hyprgraft/sandbox";
import {
  buildSubject,
  type Subject,
  startSubject,
} from "../../packages/hooks-native/src/testing/subject.ts";
import { startTestDaemon } from "../testing/daemon.ts";
import { type Benchmark, type Figure, median } from "./figure.ts";

const ADD = { symbol: "add", signature: "int (int a, int b)", deadlineMs: 5000 } as const;
const ROUNDING = /::CWindow(Presentation)?::rounding\(\)/;

/** Nanoseconds a call, for each of `rounds` runs of `calls` calls that follow a pause. */
async function timeCalls(subject: Subject, calls: number, pauseUs: number, rounds: number) {
  return (await subject.ask(`time ${calls} ${pauseUs} ${rounds}`)).trim().split(" ").map(Number);
}

async function callCosts(subject: Subject, target: Target): Promise<Figure[]> {
  const passOn = () => target.replace(ADD, (original, a, b) => original(a, b) + 1);
  const answer = () => target.replace(ADD, (_, a, b) => a + b);
  const cases = [
    {
      name: "constant",
      hook: () => target.constant(ADD, 1),
      run: [10_000, 0, 200],
      unit: "ns",
      atMost: 5,
    },
    // The pause lets the observer keep up, so that no call takes the cheaper way of a full ring.
    {
      name: "observe",
      hook: () => target.observe(ADD, () => {}),
      run: [2000, 5000, 200],
      unit: "ns",
      atMost: 40,
    },
    { name: "replace, busy", hook: answer, run: [1, 0, 50_000], unit: "µs", atMost: 3 },
    {
      name: "replace with original, busy",
      hook: passOn,
      run: [1, 0, 50_000],
      unit: "µs",
      atMost: 3,
    },
    {
      name: "replace, after 2 ms idle",
      hook: answer,
      run: [1, 2000, 500],
      unit: "µs",
      atMost: 120,
    },
    {
      name: "replace with original, after 2 ms idle",
      hook: passOn,
      run: [1, 2000, 500],
      unit: "µs",
      atMost: 120,
    },
  ] as const;
  const figures: Figure[] = [];
  for (const { name, hook, run, unit, atMost } of cases) {
    const time = () => timeCalls(subject, run[0], run[1], run[2]);
    const direct = median(await time());
    const installed = hook();
    await time();
    const samples = (await time()).sort((a, b) => a - b);
    const { missed } = installed.stats();
    installed.dispose();
    const scale = unit === "ns" ? 1 : 1000;
    const p99 = (samples[Math.floor(samples.length * 0.99)] ?? Number.NaN) / scale;
    const detail = `direct call ${direct.toFixed(1)} ns; p99 ${p99.toFixed(1)} ${unit}; ${missed} missed`;
    figures.push({
      name: `Added to a call: ${name}`,
      value: (median(samples) - direct) / scale,
      unit,
      atMost,
      detail,
    });
  }
  return figures;
}

/** The busy cost with the scheduler's choice left out, which a loaded machine can also measure. */
async function pinnedCost(subject: Subject, target: Target): Promise<Figure[]> {
  const affinity = execFileSync("taskset", ["-p", `${process.pid}`], { encoding: "utf8" });
  const allowed = BigInt(`0x${affinity.trim().split(" ").at(-1)?.replaceAll(",", "")}`);
  const lowest = (mask: bigint) => mask & -mask;
  const [first, second] = [lowest(allowed), lowest(allowed - lowest(allowed))];
  if (second === 0n) return [];
  const pin = (pid: number, mask: bigint) =>
    execFileSync("taskset", ["-p", mask.toString(16), `${pid}`]);
  const direct = median(await timeCalls(subject, 1, 0, 50_000));
  const hook = target.replace(ADD, (original, a, b) => original(a, b) + 1);
  try {
    pin(process.pid, first);
    pin(subject.pid, second);
    const value = (median(await timeCalls(subject, 1, 0, 100_000)) - direct) / 1000;
    const name = "Added to a call: replace with original, busy, a core each";
    return [{ name, value, unit: "µs", atMost: 3, detail: `direct call ${direct.toFixed(1)} ns` }];
  } finally {
    pin(process.pid, allowed);
    hook.dispose();
  }
}

async function milliseconds(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function symbolLookUp(file: string): Promise<Figure> {
  const [ours, theirs]: [number[], number[]] = [[], []];
  for (let round = 0; round < 7; round++) {
    ours.push(await milliseconds(() => readSymbolTable(file).resolve(ROUNDING)));
    theirs.push(
      await milliseconds(() => execFileSync("nm", ["-DC", file], { maxBuffer: 2 ** 28 })),
    );
  }
  const [own, nm] = [median(ours), median(theirs)];
  const detail = `${own.toFixed(1)} ms (the first time ${ours[0]?.toFixed(1)} ms) against ${nm.toFixed(1)} ms`;
  return {
    name: "Read Hyprland's symbols and find one, against `nm -DC`",
    value: own / nm,
    unit: "x",
    atMost: 1,
    detail,
  };
}

const FAULTY_PLUGIN = `export default { name: "faulty", setup(ctx) {
  let fault;
  ctx.command("fault", { description: "" }, ([kind]) => { fault = kind; });
  ctx.native.replace({ name: "requests", symbol: "CSocket1::dispatch", signature: "void *()" }, (original) => {
    if (fault === "throw") throw new Error("on purpose");
    while (fault === "loop");
    return original();
  });
} };`;

/** The longest that any request waits, from just before the fault until well after it. */
async function slowestAnswer(
  box: Sandbox,
  fault: "throw" | "loop" | "SIGSTOP" | "SIGKILL",
): Promise<Figure> {
  const files = { "faulty.js": FAULTY_PLUGIN };
  const daemon = await startTestDaemon(box, {
    files,
    args: ["--plugin", "faulty.js"],
    stopWithTest: false,
  });
  try {
    const waits: number[] = [];
    let begun: unknown;
    for (const start = performance.now(); performance.now() - start < 1500; ) {
      const answered = milliseconds(() => box.request("version"));
      if (performance.now() - start > 300) {
        begun ??= fault.startsWith("SIG")
          ? process.kill(daemon.pid, fault)
          : daemon.send(`fault ${fault}`);
      }
      const wait = await answered;
      if (begun) waits.push(wait);
    }
    await begun;
    const detail = `${waits.length} requests; median ${median(waits).toFixed(2)} ms`;
    const value = waits.reduce((a, b) => Math.max(a, b));
    return { name: `Hyprland's slowest answer: ${fault}`, value, unit: "ms", atMost: 100, detail };
  } finally {
    await daemon.stop("SIGKILL");
  }
}

export default {
  title: "Native hooks",
  method:
    "A C++ program built with -O2 times its own calls of `int add(int, int)`, without and with each hook; the figure is the difference of the medians. The rest is measured on Hyprland 0.57, with a hook on every request while its handler throws or loops, or the daemon gets a signal. The throw includes Hyprland loading its fonts for the error notification.",
  async run() {
    const figures: Figure[] = [];
    const subject = await startSubject(await buildSubject("-O2"));
    try {
      const target = await attach({ pid: subject.pid });
      figures.push(...(await callCosts(subject, target)), ...(await pinnedCost(subject, target)));
    } finally {
      await subject.stop();
    }
    const box = await startSandbox({ version: "0.57" });
    try {
      figures.push(await symbolLookUp(readlinkSync(`/proc/${box.pid}/exe`)));
      for (const fault of ["throw", "loop", "SIGSTOP", "SIGKILL"] as const) {
        figures.push(await slowestAnswer(box, fault));
      }
    } finally {
      await box.stop();
    }
    return figures;
  },
} satisfies Benchmark;
