import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { installHyprland } from "@hyprgraft/sandbox";
import { HYPRGRAFT } from "../testing/executables.ts";
import { type Benchmark, median } from "./figure.ts";

const RUNS = 5;
const MODIFIERS = ["$mod", "$mod SHIFT", "$mod CTRL", "$mod ALT"];
const EFFECTS = ["float on", "opacity 0.9 0.8", "size 800 600", "workspace 3", "rounding 4"];
const ACTIONS = ["workspace, 3", "movefocus, l", "togglefloating,", "resizeactive, 10 0"];
const OPTIONS = [
  "gaps_in = 4",
  "border_size = 2",
  "col.active_border = rgba(33ccffee) rgb(00ff99)",
];

/** For each `scale`: 5,000 binds, 5,000 rules and 200 variables in 20,000 lines, none of them wrong. */
export function largeConfig(scale: number): string {
  const variables = 200 * scale;
  const lines = ["$mod = SUPER"];
  for (let n = 1; n < variables; n++) lines.push(`$app${n}_ = program-${n}`);
  for (let n = 0; n < 5000 * scale; n++) {
    const app = `$app${1 + (n % (variables - 1))}_`;
    const action = n % 2 ? `exec, ${app} --number ${n}` : ACTIONS[(n >> 1) % ACTIONS.length];
    if (n % 100 === 0) lines.push(`submap = mode${n}`);
    lines.push(
      `bind = ${MODIFIERS[n % 4]}, ${String.fromCharCode(97 + ((n % 100) >> 2))}, ${action}`,
      `windowrule = match:class ^(${app}|app-${n})$, ${EFFECTS[n % EFFECTS.length]}`,
    );
  }
  for (let n = 0; lines.length < 20_000 * scale; n++)
    lines.push(`# Section ${n}`, "general {", `    ${OPTIONS[n % OPTIONS.length]}`, "}", "");
  return `${lines.join("\n")}\n`;
}

function measure(folder: string, program: string, args: string[], expected: RegExp) {
  const env = { PATH: process.env.PATH, HOME: folder, XDG_RUNTIME_DIR: folder };
  const usage = join(folder, "usage.cjs");
  const report = `require("fs").writeFileSync("${folder}/peak", "" + process.resourceUsage().maxRSS)`;
  writeFileSync(usage, `process.on("exit", () => ${report});`);
  const start = performance.now();
  const { stdout, stderr } = spawnSync(program, args, {
    env: { ...env, NODE_OPTIONS: `--require ${usage}` },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const ms = performance.now() - start;
  if (!expected.test(stdout)) throw new Error(`${program}: ${(stdout + stderr).slice(-2000)}`);
  return ms;
}

export default {
  title: "hyprgraft check",
  method: `Whole processes on a config of 20,000 lines (5,000 binds, 5,000 rules, 200 variables), and on one with ten times as many of each. Median of ${RUNS} alternating runs; memory is peak RSS.`,
  async run() {
    const { hyprland } = await installHyprland({ version: "0.56" });
    const folder = mkdtempSync(join(tmpdir(), "hg-bench-"));
    const configOf = (scale: number) => join(folder, `${scale}.conf`);
    const check = (scale: number) => ({
      ms: measure(folder, HYPRGRAFT, ["check", configOf(scale)], /^No problems/),
      mb: Number(readFileSync(join(folder, "peak"), "utf8")) / 1024,
    });
    const asRoot = process.geteuid?.() === 0 ? ["--i-am-really-stupid"] : [];
    const verify = [...asRoot, "--verify-config", "--config", configOf(1)];
    try {
      for (const scale of [1, 10]) writeFileSync(configOf(scale), largeConfig(scale));
      const rounds = Array.from({ length: RUNS }, () => ({
        theirs: measure(folder, hyprland, verify, /config ok/),
        small: check(1),
        large: check(10),
      }));
      const ratio = (
        name: string,
        atMost: number,
        unit: string,
        top: number[],
        base: number[],
      ) => ({
        name,
        value: median(top) / median(base),
        unit: "x",
        atMost,
        detail: `${Math.round(median(top))} against ${Math.round(median(base))} ${unit}`,
      });
      const of = (size: "small" | "large", key: "ms" | "mb") => rounds.map((one) => one[size][key]);
      const theirs = rounds.map((one) => one.theirs);
      return [
        ratio("Time, to Hyprland --verify-config", 0.5, "ms", of("small", "ms"), theirs),
        ratio("Time for ten times the lines", 12, "ms", of("large", "ms"), of("small", "ms")),
        ratio("Memory for ten times the lines", 12, "MB", of("large", "mb"), of("small", "mb")),
      ];
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  },
} satisfies Benchmark;
