import type { Screen } from "../shared/screen.ts";
import {
  type Direction,
  type MonitorsConfig,
  type Placement,
  type PlacementEntry,
  parseDirection,
} from "./config.ts";

/** A pattern is a connector's name, or else part of a description. */
function findScreen(pattern: string, screens: readonly Screen[]) {
  return (
    screens.find(({ name }) => name === pattern) ??
    screens.find(({ description }) => description.includes(pattern))
  );
}

/** Of two keys that mean one screen, the later replaces the earlier. */
export function matchEntries(placement: Placement, screens: readonly Screen[]) {
  const entries = new Map<Screen, PlacementEntry>();
  for (const [pattern, entry] of Object.entries(placement)) {
    const screen = findScreen(pattern, screens);
    if (screen) entries.set(screen, entry);
  }
  return entries;
}

/** The screens that a rule of `owner` names. Never the owner, so a pattern can mean its twin. */
export function targetsOf(
  patterns: unknown,
  owner: Screen | undefined,
  screens: readonly Screen[],
) {
  const others = screens.filter((screen) => screen !== owner);
  return [patterns ?? []].flat().flatMap((pattern) => findScreen(String(pattern), others) ?? []);
}

export interface Rule extends Direction {
  screen: Screen;
  reference: Screen;
}

/** Each rule whose screen is among `screens`, against the first of its targets that is too. */
export function matchRules(
  entries: ReadonlyMap<Screen, PlacementEntry>,
  screens: readonly Screen[],
) {
  return [...entries].flatMap(([screen, entry]) =>
    Object.entries(entry).flatMap(([key, patterns]): Rule[] => {
      const direction = screens.includes(screen) && parseDirection(key);
      const [reference] = direction ? targetsOf(patterns, screen, screens) : [];
      return direction && reference ? [{ ...direction, screen, reference }] : [];
    }),
  );
}

/** The first of `hotplug_commands` that means this screen, then the command for every screen. */
export function hotplugCommands(
  config: MonitorsConfig,
  screen: Screen,
  screens: readonly Screen[],
) {
  const [, own] =
    Object.entries(config.hotplug_commands).find(
      ([pattern]) => findScreen(pattern, screens) === screen,
    ) ?? [];
  return [own ?? "", config.hotplug_command].filter(Boolean);
}
