import { parseArgs } from "node:util";
import { type Dialect, HYPRLAND_VERSIONS, startSandbox } from "@hyprgraft/sandbox";
import { clientScenarios } from "./clients.ts";
import { compositorScenarios } from "./compositor.ts";
import { diskScenarios } from "./disk.ts";

const LIMIT_MINUTES = 20;
const scenarios = [...compositorScenarios, ...clientScenarios, ...diskScenarios];

const { values, positionals } = parseArgs({
  options: { hyprland: { type: "string", default: "0.56" }, hyprlang: { type: "boolean" } },
  allowPositionals: true,
});
const version = HYPRLAND_VERSIONS.find((one) => one === values.hyprland);
const dialect: Dialect = values.hyprlang ? "hyprlang" : "lua";
const names = scenarios.map(({ name }) => name);
if (!version || positionals.some((name) => !names.includes(name))) {
  const flags = `[--hyprland ${HYPRLAND_VERSIONS.join("|")}] [--hyprlang]`;
  console.error(
    `Usage: npm run endurance -- ${flags} [SCENARIO]...\nScenarios: ${names.join(", ")}`,
  );
  process.exit(1);
}
// By way of `exit`, so that mounts are undone.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

for (const { name, run } of scenarios) {
  if (positionals.length > 0 && !positionals.includes(name)) continue;
  const box = await startSandbox({ version, dialect });
  const started = performance.now();
  const limit = setTimeout(() => {
    console.log(`${name} FAILED: it took over ${LIMIT_MINUTES} minutes.`);
    process.exit(1);
  }, LIMIT_MINUTES * 60_000);
  const outcome = await run(box).then(
    (seen) => `ok: ${seen}`,
    (error: Error) => {
      process.exitCode = 1;
      return `FAILED: ${error.message}`;
    },
  );
  clearTimeout(limit);
  await box.stop();
  console.log(`${name} (${Math.round((performance.now() - started) / 1000)} s) ${outcome}`);
}
process.exit();
