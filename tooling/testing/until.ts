import { setTimeout as delay } from "node:timers/promises";

/** For scripts, which have no `expect.poll`: asks until the answer is truthy, and returns it. */
export async function until<Answer>(
  what: string,
  ask: () => Answer | Promise<Answer>,
  pause: () => unknown = () => delay(10),
) {
  const deadline = performance.now() + 30_000;
  do {
    const answer = await ask();
    if (answer) return answer;
    await pause();
  } while (performance.now() < deadline);
  throw new Error(`Waited 30 s in vain until ${what}.`);
}
