import { afterAll, beforeAll } from "vitest";
import { HYPRLANG_55, LUA_55, SESSIONS } from "../../../../tooling/testing/live.ts";
import { connectHyprland, type Hyprland } from "../index.ts";

/** The long run, with `FUZZ_SECONDS`, adds 0.55. */
export const EVERY_SESSION = [
  ...(process.env.FUZZ_SECONDS ? [HYPRLANG_55, LUA_55] : []),
  ...SESSIONS,
];

/** A connection to the suite's sandbox. The suite fails if it reports an error to nobody. */
export function useHyprland(box): Hyprland {
  let hyprland: Hyprland;
  const unclaimed = [];
  beforeAll(async () => {
    hyprland = await connectHyprland({ env: box.env, onError: (error) => unclaimed.push(error) });
  });
  afterAll(async () => {
    await hyprland?.dispose();
    if (unclaimed.length > 0) throw unclaimed[0];
  });
  return new Proxy({} as Hyprland, {
    get(_, key) {
      const value = hyprland[key];
      return typeof value === "function" ? value.bind(hyprland) : value;
    },
  });
}
