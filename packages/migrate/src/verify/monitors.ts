import { type Evaluation, splitFields } from "@hyprgraft/hyprlang";
import { compareNamed, lasting, type Named, pick, type Traits } from "./comparison.ts";
import { both, type Compositor, type MonitorPlug, type Pair, query } from "./compositor.ts";
import { evenOutErrorBars } from "./error-bar.ts";
import { firstField } from "./old-config.ts";

const MOST_MONITORS = 8;
/** No rule names it, so it shows what the fallback rule does. */
const UNNAMED: MonitorPlug = { name: "UNNAMED-1" };
const TRAITS = [
  ...["width", "height", "refreshRate", "x", "y", "scale", "transform", "disabled", "reserved"],
  ...["currentFormat", "colorManagementPreset", "sdrBrightness", "sdrSaturation"],
];

const monitorLines = ({ assignments }: Evaluation) =>
  assignments.filter(
    ({ key, path }) =>
      (key === "monitor" && !path.startsWith("plugin:") && !path.startsWith("windowrule:")) ||
      path.startsWith("monitorv2:"),
  );

/** A monitor for each that the config names, and one more. */
export function monitorsToPlug(old: Evaluation): { plugs: MonitorPlug[]; leftOut: number } {
  const selectors = monitorLines(old).map((line) => {
    if (line.key === "monitor") return splitFields(line.value).length > 1 ? firstField(line) : "";
    return line.key === "output" ? line.value : (line.categoryKey ?? "");
  });
  const named = [...new Set(selectors)].flatMap((selector, at): MonitorPlug[] => {
    if (/^\w[\w.-]*$/.test(selector) && selector !== "FALLBACK") return [{ name: selector }];
    const description = /^desc:\s*(.+)/.exec(selector)?.[1];
    return description ? [{ name: `DESCRIBED-${at + 1}`, make: description, model: "" }] : [];
  });
  return {
    plugs: [...named.slice(0, MOST_MONITORS), UNNAMED],
    leftOut: Math.max(0, named.length - MOST_MONITORS),
  };
}

async function readMonitors(box: Compositor, plugs: readonly MonitorPlug[]): Promise<Named> {
  const monitors = await query<(Traits & { name: string })[]>(box, "monitors all");
  return plugs.flatMap(({ name, make }) => {
    const monitor = monitors.find((each) => each.name === name);
    if (!monitor) return [];
    const mirrorOf = monitors.find(({ id }) => String(id) === monitor.mirrorOf)?.name;
    const traits = monitor.disabled ? { disabled: true } : { ...pick(monitor, TRAITS), mirrorOf };
    return [[make ? `desc:${make}` : name, traits] as const];
  });
}

export async function compareMonitors(
  pair: Pair<Compositor>,
  old: Evaluation,
  plugs: readonly MonitorPlug[],
) {
  // One monitor's rule can move all the others, so every line bears on each.
  const linesOf = (subject: string) =>
    monitorLines(old).toSorted(
      (a, b) => Number(a.value.includes(subject)) - Number(b.value.includes(subject)),
    );
  await evenOutErrorBars(pair);
  return lasting(async () =>
    compareNamed(await both(pair, (box) => readMonitors(box, plugs)), linesOf),
  );
}
