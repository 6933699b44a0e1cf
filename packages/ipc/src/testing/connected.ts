import { afterAll, beforeAll } from "vitest";
import {
  HYPRLANG_55,
  HYPRLANG_56,
  LUA_55,
  LUA_56,
  LUA_57,
} from "../../../../tooling/testing/live.ts";
import { connectHyprland, type Hyprland } from "../index.ts";

export const EVERY_SESSION = [HYPRLANG_55, LUA_55, HYPRLANG_56, LUA_56, LUA_57];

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
