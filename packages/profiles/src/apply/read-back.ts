import type { Output } from "../model.ts";
import { isStuck, type MonitorRule, ruleFor, selects } from "./screens.ts";

const pair = (text: string | undefined) =>
  /^(-?\d+)x(-?\d+)(?:@([\d.]+))?/.exec(text?.trim() ?? "");

function* faults(rule: MonitorRule, monitor: Output, all: readonly Output[]): Generator<string> {
  if (Boolean(rule.disabled) !== Boolean(monitor.disabled)) {
    yield rule.disabled ? "is still on" : "is still off";
  }
  if (rule.disabled || monitor.disabled || monitor.width === undefined) return;
  if (isStuck(monitor)) return yield "has no mode";

  const { width, height, refreshRate = 0, x, y, scale = 1, transform } = monitor;
  const [mode, wantedWidth, wantedHeight, rate] = pair(rule.mode) ?? [];
  const wrongRate = rate !== undefined && Math.abs(Number(rate) - refreshRate) > 1;
  if (mode && (Number(wantedWidth) !== width || Number(wantedHeight) !== height || wrongRate)) {
    yield `runs at ${width}x${height}@${Number(refreshRate.toFixed(2))}, not ${mode}`;
  }
  if (Math.abs(Number(rule.scale || Number.NaN) - scale) > 0.011) {
    yield `has scale ${Number(scale.toFixed(3))}, not ${rule.scale}`;
  }
  if (rule.transform !== undefined && rule.transform !== transform) {
    yield `has transform ${transform}, not ${rule.transform}`;
  }
  const { mirror } = rule;
  const source = mirror ? all.find((other) => isWorkingSource(other, mirror)) : undefined;
  if (source && source !== monitor && monitor.mirrorOf === "none") {
    yield `does not mirror ${source.name}`;
  }
  const [position, wantedX, wantedY] = pair(rule.position) ?? [];
  if (position && !mirror && (Number(wantedX) !== x || Number(wantedY) !== y)) {
    yield `is at ${x}x${y}, not ${position}`;
  }
}

const isWorkingSource = (monitor: Output, selector: string) =>
  !monitor.disabled && selects(selector, monitor);

/** Where the monitors are not as the rules say, such as "DP-1 has scale 1.25, not 1.3". */
export function whatDidNotTake(
  rules: readonly MonitorRule[],
  monitors: readonly Output[],
): string[] {
  // A rule in the main config that names a monitor rightly beats the profile's catch-all.
  const named = rules.filter(({ output }) => output !== "");
  return monitors.flatMap((monitor) => {
    const rule = ruleFor(named, monitor);
    return rule
      ? [...faults(rule, monitor, monitors)].map((fault) => `${monitor.name} ${fault}`)
      : [];
  });
}
