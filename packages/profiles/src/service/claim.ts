import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Instance } from "@hyprgraft/ipc";

const PREFIX = ".hyprgraft-profiles-";

/** With its start time, so that a later process with the same id is not taken for it. */
function claimOf(pid: number): string | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
    const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    return fields[0] === "Z" ? undefined : `${PREFIX}${pid}-${fields[19]}`;
  } catch {
    return undefined;
  }
}

/** Tells the services that stand by in this session that this process manages its screens. */
export function claimScreens({ directory }: Instance): Disposable {
  const file = join(directory, claimOf(process.pid) ?? PREFIX);
  try {
    writeFileSync(file, "");
  } catch {
    // Two services then apply each profile, which is no reason for this one not to.
  }
  return { [Symbol.dispose]: () => rmSync(file, { force: true }) };
}

/** The id of a running process that has claimed them. */
export function claimant({ directory }: Instance): number | undefined {
  const pidIn = (name: string) => Number.parseInt(name.slice(PREFIX.length), 10);
  const claims = readdirSync(directory).filter((name) => name.startsWith(PREFIX));
  const held = claims.find((name) => claimOf(pidIn(name)) === name);
  return held === undefined ? undefined : pidIn(held);
}
