import {
  type Dialect,
  type HyprlandVersion,
  type Sandbox,
  type SandboxOptions,
  startSandbox,
} from "@hyprgraft/sandbox";
import { afterAll, beforeAll, describe, inject } from "vitest";

export interface Session {
  name: string;
  version: HyprlandVersion;
  dialect: Dialect;
}

const session = (version: HyprlandVersion, dialect: Dialect): Session => ({
  name: `${version} ${dialect}`,
  version,
  dialect,
});

export const HYPRLANG_55 = session("0.55", "hyprlang");
export const LUA_55 = session("0.55", "lua");
export const HYPRLANG_56 = session("0.56", "hyprlang");
export const LUA_56 = session("0.56", "lua");
export const LUA_57 = session("0.57", "lua");
/** The sessions that every feature must work on. */
export const SESSIONS = [HYPRLANG_56, LUA_56, LUA_57];

export const hasHyprland = (version: HyprlandVersion = "0.56") =>
  inject("hyprlandVersions").includes(version);

/** One suite for each session, skipped where that Hyprland cannot be had. It starts nothing. */
export function describeLive(
  title: string,
  sessions: Session | readonly Session[],
  body: (session: Session) => void,
) {
  for (const each of [sessions].flat()) {
    describe.skipIf(!hasHyprland(each.version))(`${title} (${each.name})`, () => body(each));
  }
}

/**
 * Starts a sandbox before the enclosing suite and stops it afterwards.
 * The result stands in for it, and can be used in tests and in hooks that are declared later.
 *
 *     describeLive("windows", SESSIONS, (session) => {
 *       const box = useSandbox({ ...session, extraConfig });
 *       test("opens", async () => { await box.openWindow({ class: "calc" }); });
 *     });
 */
export function useSandbox(options: SandboxOptions | (() => Promise<SandboxOptions>) = LUA_56) {
  let running: Sandbox | undefined;
  beforeAll(async () => {
    running = await startSandbox(typeof options === "function" ? await options() : options);
  });
  afterAll(() => running?.stop());
  return new Proxy({} as Sandbox, {
    get(_, key) {
      if (!running) throw new Error(`The sandbox has no ${String(key)} before its suite starts.`);
      const value = Reflect.get(running, key);
      return typeof value === "function" ? value.bind(running) : value;
    },
  });
}
