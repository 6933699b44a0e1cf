import type { Monitor } from "@hyprgraft/ipc";

export type PowerState = "AC" | "BAT";
export type LidState = "Opened" | "Closed";
export type Language = "hyprlang" | "lua";

/** A connected output, switched on or not, as `hyprctl -j monitors all` gives it. */
export type Output = Pick<Monitor, "id" | "name" | "description"> & Partial<Monitor>;

/** All that the choice of a profile depends on. */
export interface Situation {
  monitors: readonly Output[];
  power: PowerState;
  lid: LidState;
}

export interface TextCondition {
  /** As the config has it. */
  text: string;
  isRegex: boolean;
  matches(value: string): boolean;
}

export interface RequiredMonitor {
  name?: TextCondition;
  description?: TextCondition;
  tag?: string;
}

export interface Profile {
  name: string;
  file: string;
  type: "static" | "template";
  /** The file's text when the config was loaded. */
  text: string;
  requiredMonitors: readonly RequiredMonitor[];
  power?: PowerState;
  lid?: LidState;
  /** Its own static values over the global ones; likewise its commands. */
  values: Readonly<Record<string, string>>;
  preApply?: string;
  postApply?: string;
}

export interface Weights {
  name: number;
  description: number;
  power: number;
  lid: number;
}

/** How to learn one yes-or-no fact over D-Bus: a signal is the cue, and a query the answer. */
export interface BusProbe {
  matchRules: readonly string[];
  filters: readonly { name?: string; body?: string }[];
  destination: string;
  /** Absent when the power line is to be found. */
  path?: string;
  method: string;
  args: readonly string[];
  /** The reply that means yes: on battery, or lid closed. */
  expected: string;
}

export interface ProfilesConfig {
  file: string;
  destination: string;
  /** In the file's order, which decides ties. */
  profiles: readonly Profile[];
  fallback?: Profile;
  weights: Weights;
  debounceMs: number;
  reloadDebounceMs: number;
  execTimeoutMs: number;
  notifications: { enabled: boolean; timeoutMs: number };
  power: BusProbe;
  lid: BusProbe;
}

export interface Log {
  debug(message: string): void;
  info(message: string): void;
  warn(message: string): void;
  error(message: string): void;
}

export function allProfiles({ profiles, fallback }: ProfilesConfig): Profile[] {
  return fallback ? [...profiles, fallback] : [...profiles];
}
