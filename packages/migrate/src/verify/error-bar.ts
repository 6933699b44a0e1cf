import { setTimeout as sleep } from "node:timers/promises";
import { both, type Compositor, type Pair, query } from "./compositor.ts";

// A missing shader or keyboard layout raises the error bar whatever the config says, at a moment
// of its own, and the bar takes room from windows until it has faded.

const LONGEST_FADE_MS = 10_000;

async function reservedRoom(box: Compositor): Promise<string> {
  const monitors = await query<{ name: string; reserved: number[] }[]>(box, "monitors");
  const taken = monitors.filter(({ reserved }) => reserved.some(Boolean));
  return taken
    .map(({ name, reserved }) => `${name} ${reserved}`)
    .sort()
    .join();
}

async function hasEqualRoom(pair: Pair<Compositor>): Promise<boolean> {
  const [before, after] = await both(pair, reservedRoom);
  return before === after;
}

/** Dismisses the error bars if one side has less room than the other, and says how that went. */
export async function evenOutErrorBars(pair: Pair<Compositor>) {
  if (await hasEqualRoom(pair)) return "equal";
  await both(pair, (box) => box.request("seterror disable"));
  const deadline = performance.now() + LONGEST_FADE_MS;
  while (performance.now() < deadline) {
    if (await hasEqualRoom(pair)) return "evened";
    await sleep(50);
  }
  return "unequal";
}
