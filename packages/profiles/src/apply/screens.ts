import type { Hyprland } from "@hyprgraft/ipc";
import type { LidState, Output } from "../model.ts";

/** One `monitor =` line, `monitorv2` block or `hl.monitor` call. */
export interface MonitorRule {
  /** A name, `desc:…`, or empty for every monitor with no rule of its own. */
  output: string;
  disabled?: boolean;
  mode?: string;
  position?: string;
  scale?: string | number;
  transform?: number;
  mirror?: string;
}

/** What Hyprland adds when no output is on. Nobody can see it. */
export const PLACEHOLDER_OUTPUT = "FALLBACK";

export async function connectedMonitors(hyprland: Hyprland): Promise<Output[]> {
  const monitors = await hyprland.query("monitors all");
  return monitors.filter(({ name }) => name !== PLACEHOLDER_OUTPUT);
}

export function selects(selector: string, { name, description }: Output): boolean {
  if (!selector.startsWith("desc:")) return selector === name;
  return `${description} (${name})`.startsWith(selector.slice("desc:".length).trim());
}

/** As in Hyprland: the last rule that names the monitor, else the one that names none. */
export function ruleFor(rules: readonly MonitorRule[], monitor: Output): MonitorRule | undefined {
  return (
    rules.findLast(({ output }) => selects(output, monitor)) ??
    rules.findLast(({ output }) => output === "")
  );
}

/** The selectors whose last rule switches off. */
export function switchedOff(rules: readonly MonitorRule[]): string[] {
  const lastRules = new Map(rules.map((rule) => [rule.output, rule]));
  return [...lastRules.values()].filter((rule) => rule.disabled).map((rule) => rule.output);
}

/** On, but with no mode: what a screen that failed to wake looks like. */
export const isStuck = (monitor: Output) => !monitor.disabled && monitor.width === 0;
export const isWorking = (monitor: Output) => !monitor.disabled && !isStuck(monitor);

/**
 * Whether the rules switch something off and leave no screen that could work. With nothing
 * connected that holds too: Hyprland sends no event for a monitor that arrives switched off.
 */
export function wouldGoDark(rules: readonly MonitorRule[], monitors: readonly Output[]): boolean {
  const staysOn = (monitor: Output) => !isStuck(monitor) && !ruleFor(rules, monitor)?.disabled;
  return switchedOff(rules).length > 0 && !monitors.some(staysOn);
}

/** The outputs that are off, starting with the one that the user most likely faces. */
export function rescueOrder(monitors: readonly Output[], lid: LidState): Output[] {
  const isPanel = ({ name }: Output) => /^(eDP|LVDS|DSI)-/.test(name);
  const rank = (monitor: Output) => (isPanel(monitor) === (lid === "Opened") ? 0 : 1);
  return monitors.filter(({ disabled }) => disabled).sort((a, b) => rank(a) - rank(b));
}

/** Hyprland before 0.56.2 reports 1.67 for 1.6666…, and then refuses 1.67. Scales are 120ths. */
export function exactScale({ scale = 1, width = 0, height = 0 }: Output): number {
  const parts = Math.round(scale * 120);
  const divides = (width * 120) % parts === 0 && (height * 120) % parts === 0;
  return divides && Math.abs(parts / 120 - scale) <= 0.00501 ? parts / 120 : scale;
}

/**
 * How a monitor that is off ran before, if it ever did. Its next profile most likely asks for the
 * same, which then costs no second change of mode.
 */
export function lastSettings(monitor: Output) {
  const { width, height, refreshRate = 60, transform } = monitor;
  if (!width) return {};
  return { mode: `${width}x${height}@${refreshRate}`, scale: exactScale(monitor), transform };
}
