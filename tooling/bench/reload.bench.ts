import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { controlSocketPath, isListening, sendCommand } from "@hyprgraft/pypr-protocol";
import { startSandbox } from "@hyprgraft/sandbox";
import { HYPRGRAFT } from "../testing/executables.ts";
import { until } from "../testing/until.ts";
import { type Benchmark, median } from "./figure.ts";

const SAVES = 9;
const PAUSE_MS = 3000;

const HOOK = `ctx.native.replace(
  { name: "round", symbol: /::CWindow(Presentation)?::rounding\\(\\)/, signature: "float (void *self)" },
  (original, self) => original(self) * 2,
);`;
const plugin = (version: number, more: string) => `import { definePlugin } from "hyprgraft";
export default definePlugin({ name: "edited", setup(ctx) {
  ctx.command("which", { description: "" }, () => "${version}");
  ${more}
} });`;

async function timeSaves(more: string): Promise<number> {
  await using box = await startSandbox();
  const file = join(box.home, "edited.ts");
  const answers = (version: number) =>
    until(
      "the new code answers",
      async () => (await sendCommand("which", { env: box.env }).catch(String)) === `${version}`,
      () => delay(1),
    );
  writeFileSync(file, plugin(0, more));
  box.spawn(HYPRGRAFT, ["daemon", "--plugin", file], { stdio: "ignore" });
  await until("the daemon listens", () => isListening(controlSocketPath(box.env)));
  box.spawn(HYPRGRAFT, ["dev", file], { stdio: "ignore" });

  const times: number[] = [];
  for (let version = 1; version <= SAVES; version++) {
    await delay(PAUSE_MS);
    const start = performance.now();
    writeFileSync(file, plugin(version, more));
    await answers(version);
    times.push(performance.now() - start);
  }
  return median(times);
}

export default {
  title: "Editing a plugin",
  method: `Under \`hyprgraft dev\`, from writing the file until its command gives the new answer. The median of ${SAVES} saves, each after ${PAUSE_MS / 1000} s of quiet.`,
  run: async () => [
    { name: "Save to new code", value: await timeSaves(""), unit: "ms", atMost: 50 },
    { name: "The same, with a native hook", value: await timeSaves(HOOK), unit: "ms", atMost: 50 },
  ],
} satisfies Benchmark;
