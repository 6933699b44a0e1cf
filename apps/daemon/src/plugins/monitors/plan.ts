import type { Screen } from "../shared/screen.ts";
import type { Placement, PlacementEntry } from "./config.ts";
import { type Compositor, type Point, placeBeside, type Shape, shapeOf } from "./geometry.ts";
import { matchEntries, matchRules, type Rule, targetsOf } from "./match.ts";

export interface PlacedScreen extends Shape, Point {
  screen: Screen;
  entry: PlacementEntry;
}

export interface Layout {
  /** Whether `placement` names any connected screen. */
  known: boolean;
  placed: PlacedScreen[];
  off: Screen[];
  /** Screens whose rules lead in a circle. They stay as they are. */
  circular: Screen[];
}

export interface LayoutOptions {
  compositor: Compositor;
  /** Which screens that are off may come back: any, or only those that a `disables` names. */
  wake: "any" | "ours";
}

export function planLayout(
  placement: Placement,
  screens: readonly Screen[],
  { compositor, wake }: LayoutOptions,
): Layout {
  const entries = matchEntries(placement, screens);
  const known = entries.size > 0;
  const ours = Object.values(placement).flatMap(({ disables }) =>
    targetsOf(disables, undefined, screens),
  );
  const usable = screens.filter((screen) =>
    screen.on
      ? screen.mode && (!screen.mirrors || entries.has(screen))
      : ours.includes(screen) || (wake === "any" && known),
  );
  const off = screensToTurnOff(entries, usable, screens);
  const active = usable.filter((screen) => !off.includes(screen));
  if (!known && active.every((screen) => screen.on))
    return { known, placed: [], off: [], circular: [] };

  const placed = arrange(active, matchRules(entries, active), (screen) => {
    const entry = entries.get(screen) ?? {};
    return { screen, entry, x: screen.x, y: screen.y, ...shapeOf(screen, entry, compositor) };
  });
  const circular = active.filter((screen) => !placed.some((item) => item.screen === screen));
  // A screen in a circle is not turned on, so it may not be what the others go dark for.
  const lit = placed.length > 0 || circular.some((screen) => screen.on);
  return {
    known,
    placed: compositor === "niri" ? placed : moveToOrigin(placed),
    off: lit ? off : [],
    circular,
  };
}

/** Only a screen that works turns others off, and the last one that works stays on. */
function screensToTurnOff(
  entries: ReadonlyMap<Screen, PlacementEntry>,
  usable: readonly Screen[],
  screens: readonly Screen[],
) {
  const off = new Set<Screen>();
  for (const [screen, { disables }] of entries) {
    if (!usable.includes(screen)) continue;
    for (const target of targetsOf(disables, screen, screens)) {
      if (usable.some((other) => other !== target && !off.has(other))) off.add(target);
    }
  }
  return [...off];
}

/** Screens with no rule stay put; the rest follow, each once all its references have a place. */
function arrange(
  screens: readonly Screen[],
  rules: readonly Rule[],
  asItIs: (screen: Screen) => PlacedScreen,
) {
  const waiting = new Set(rules);
  const isSettled = (screen: Screen) => ![...waiting].some((rule) => rule.screen === screen);
  const queue = screens.filter(isSettled).map(asItIs);
  // The position of a screen that is off is stale, and another may stand there by now.
  const standing = queue.filter(({ screen }) => screen.on);
  for (const waking of queue.filter(({ screen }) => !screen.on)) {
    waking.x = Math.max(0, ...standing.map(({ x, size }) => x + size.width));
    waking.y = standing[0]?.y ?? 0;
    standing.push(waking);
  }
  for (const reference of queue) {
    for (const rule of rules.filter((rule) => rule.reference === reference.screen)) {
      waiting.delete(rule);
      if (!isSettled(rule.screen)) continue;
      const item = asItIs(rule.screen);
      queue.push({ ...item, ...placeBeside({ ...reference, ...reference.size }, item.size, rule) });
    }
  }
  return queue;
}

function moveToOrigin(placed: readonly PlacedScreen[]) {
  const left = Math.min(...placed.map(({ x }) => x));
  const top = Math.min(...placed.map(({ y }) => y));
  return placed.map((item) => ({ ...item, x: item.x - left, y: item.y - top }));
}
