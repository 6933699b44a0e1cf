import { readdirSync, readFileSync } from "node:fs";

const read = (path: string) => readFileSync(`/proc/${path}`, "latin1");
const threadsOf = (pid: number) =>
  readdirSync(`/proc/${pid}/task`).map((id) => `${pid}/task/${id}`);
const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);

/** A process and its helpers, less the terminals that it opened. */
function familyOf(pid: number): number[] {
  if (read(`${pid}/comm`).trim() === "foot") return [];
  const children = threadsOf(pid).flatMap(
    (thread) => read(`${thread}/children`).match(/\d+/g) ?? [],
  );
  return [pid, ...children.map(Number).flatMap(familyOf)];
}

/** What the kernel has counted for a daemon so far. */
export function usageOf(pid: number) {
  const family = familyOf(pid);
  const schedules = family
    .flatMap(threadsOf)
    .map((thread) => read(`${thread}/schedstat`).split(" "));
  const privateKb = family.map((one) =>
    Number(/RssAnon:\s*(\d+)/.exec(read(`${one}/status`))?.[1] ?? 0),
  );
  return {
    cpuMs: sum(schedules.map(([nanoseconds]) => Number(nanoseconds))) / 1e6,
    wakeUps: sum(schedules.map(([, , runs]) => Number(runs))),
    privateMb: sum(privateKb) / 1024,
    descriptors: readdirSync(`/proc/${pid}/fd`).length,
  };
}
