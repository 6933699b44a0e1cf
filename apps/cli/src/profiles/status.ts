import { connectHyprland } from "@hyprgraft/ipc";
import {
  checkLoaded,
  chooseProfile,
  drawLayout,
  type Output,
  readBack,
  type Situation,
} from "@hyprgraft/profiles";
import { printable } from "@hyprgraft/user-files";
import { colorsFor, print, printJson, printTable } from "../output.ts";
import { openConfig, type ProfilesOptions, supposedSituation } from "./open.ts";

function stateOf(monitor: Output, { monitors }: Situation): string {
  const { disabled, width, height, refreshRate = 0, x, y, scale = 1, transform } = monitor;
  if (disabled) return "off";
  if (!width) return "on, with no mode";
  const source = monitors.find(({ id, name }) => [`${id}`, name].includes(monitor.mirrorOf ?? ""));
  return [
    `${width}x${height}@${Number(refreshRate.toFixed(2))}`,
    source ? `mirrors ${source.name}` : `at ${x},${y}`,
    `scale ${Number(scale.toFixed(3))}`,
    ...(transform ? [`transform ${transform}`] : []),
  ].join(", ");
}

export async function status(options: ProfilesOptions): Promise<void> {
  const config = await openConfig(options);
  await using hyprland = await connectHyprland();
  const situation = await supposedSituation(config, hyprland, options);
  const { monitors, power, lid } = situation;
  const { match, verdicts } = chooseProfile(config, situation);
  const differences = match ? readBack(match) : [];
  const advice = (await checkLoaded(config, hyprland)) ?? null;
  const profiles = verdicts.map(({ profile, score = null, reasons }) => ({
    name: profile.name,
    chosen: profile === match?.profile,
    score,
    reasons,
  }));
  if (options.json) {
    const chosen = match?.profile.name ?? null;
    return printJson({
      config: config.file,
      chosen,
      power,
      lid,
      monitors,
      profiles,
      differences,
      advice,
    });
  }

  const columns = Math.max(Math.min(process.stdout.columns || 80, 100), 20);
  print(`${drawLayout(monitors, columns).join("\n")}\n`);
  printTable(
    ["MONITOR", "STATE", "DESCRIPTION"],
    monitors.map((monitor) => [monitor.name, stateOf(monitor, situation), monitor.description]),
  );
  print(`\nPower: ${power}. Lid: ${lid}.\n`);
  if (profiles.length > 0) {
    printTable(
      ["PROFILE", "SCORE", "VERDICT"],
      profiles.map(({ name, chosen, score, reasons }) => [
        name,
        String(score ?? "-"),
        chosen ? "chosen" : reasons.join("; "),
      ]),
    );
  }
  if (!match)
    print("\nNo profile fits. `hyprgraft profiles freeze NAME` saves this layout as one.");
  if (advice) print(`\n${printable(advice)}`);
  if (differences.length === 0) return;
  print(`\n${colorsFor().yellow("The screens are not as that profile says:")}`);
  for (const difference of differences) print(`  ${printable(difference)}`);
}
