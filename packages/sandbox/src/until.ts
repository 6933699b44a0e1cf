import { setTimeout as sleep } from "node:timers/promises";
import { SandboxError } from "./errors.ts";

export const PATIENCE_MS = 60_000;

/** Asks until the answer is truthy. For what Hyprland and /proc announce with no event. */
export async function until<T>(what: string, ask: () => T | Promise<T>) {
  const deadline = performance.now() + PATIENCE_MS;
  for (let pause = 2; performance.now() < deadline; pause = Math.min(pause * 1.5, 25)) {
    const answer = await ask();
    if (answer) return answer;
    await sleep(pause);
  }
  throw new SandboxError("timeout", `Waited ${PATIENCE_MS / 1000} s in vain until ${what}.`);
}
