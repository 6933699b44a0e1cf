import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { HYPRGRAFT } from "../testing/executables.ts";
import { type Benchmark, median } from "./figure.ts";

const FILES = 40;
const ROUNDS = 11;

/** Fifty lines, in about the mix that large configs have. */
function part(n: number): string {
  const times = (count: number, line: (index: number) => string) =>
    Array.from({ length: count }, (_, index) => line(n * count + index));
  return [
    `# Part ${n}`,
    `$tool${n}_ = $HOME/bin/tool-${n}`,
    `decoration {\n  rounding = {{gap + ${n % 9}}}\n  blur {\n    size = 4 # soft\n  }\n}`,
    `bezier = curve${n}, 0.05, 0.9, 0.1, 1.05\nanimation = windows, 1, 7, curve${n}, popin 80%`,
    `workspace = ${n + 1}, monitor:DP-1, gapsin:$gap`,
    `exec-once = $tool${n}_ --daemon`,
    `submap = mode${n}`,
    ...times(
      10,
      (i) => `# Opens number ${i}\nbind = $mod SHIFT, F${(i % 10) + 1}, exec, $tool${n}_ "${i}"`,
    ),
    ...times(6, (i) => `bind = $mod, ${i % 6}, movetoworkspace, ${i + 1}`),
    `bind = $mod, Z, exec, notify-send zoom && hyprctl keyword cursor:zoom_factor 2`,
    "submap = reset",
    ...times(5, (i) => `windowrule = float on, size 800 600, match:class ^(app-${i})$`),
    ...times(4, (i) => `windowrulev2 = opacity 0.9 0.8, class:^(old-${i})$, title:^(.*${i})$`),
    "",
  ].join("\n");
}

function milliseconds(args: string[]): number {
  const start = performance.now();
  execFileSync(process.execPath, args, { stdio: "ignore" });
  return performance.now() - start;
}

const benchmark: Benchmark = {
  title: "Migration",
  method: `\`hyprgraft migrate\` on a generated config of 2,000 lines in ${FILES} files, in turn with \`node -e ""\`. Median of ${ROUNDS} runs.`,
  async run() {
    const folder = mkdtempSync(join(tmpdir(), "hg-bench-"));
    try {
      const main = join(folder, "hyprland.conf");
      writeFileSync(main, "$mod = SUPER\n$gap = 4\nsource = ./part-*.conf\n");
      for (let n = 0; n < FILES; n++) writeFileSync(join(folder, `part-${n}.conf`), part(n));
      const rounds = Array.from({ length: ROUNDS }, (_, round) => ({
        bare: milliseconds(["-e", ""]),
        ours: milliseconds([HYPRGRAFT, "migrate", main, "--out", join(folder, `out-${round}`)]),
      }));
      const bare = median(rounds.map((round) => round.bare));
      const ours = median(rounds.map((round) => round.ours));
      const detail = `${ours.toFixed(0)} ms; bare Node ${bare.toFixed(0)} ms`;
      return [{ name: "Migrating 2,000 lines", value: ours / bare, unit: "x", atMost: 10, detail }];
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  },
};

export default benchmark;
