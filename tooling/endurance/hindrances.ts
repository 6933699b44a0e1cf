import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, statfsSync, writeFileSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";

export type Fault = "kill" | "full" | "read-only";

/** A folder in which writes can be made to go wrong. */
export interface Disk {
  folder: string;
  method(fault: Fault): string;
  /** Lets `step` units of work through first. Returns the variables for the process that writes. */
  hinder(fault: Fault, step: number): Record<string, string>;
  relent(): void;
}

const ERRORS = { full: constants.errno.ENOSPC, "read-only": constants.errno.EROFS };

const cleanUps: (() => unknown)[] = [];
process.on("exit", () => {
  for (const cleanUp of cleanUps.toReversed()) cleanUp();
});

function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "hg-disk-"));
  cleanUps.push(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

let library: string | undefined;

function buildLibrary() {
  const output = join(temporaryFolder(), "faults.so");
  const flags = ["-shared", "-fPIC", "-Wall", "-Wextra", "-Werror", "-U_FORTIFY_SOURCE"];
  execFileSync("g++", [...flags, "-o", output, join(import.meta.dirname, "faults.cpp")]);
  return output;
}

/** A real tmpfs where mounting is allowed; elsewhere faults.cpp gives the same errors. */
export function makeDisk(): Disk {
  const folder = temporaryFolder();
  const isMounted =
    spawnSync("mount", ["-t", "tmpfs", "-o", "size=1m", "none", folder]).status === 0;
  if (isMounted) cleanUps.push(() => spawnSync("umount", ["--lazy", folder]));
  const remount = (mode: string) => execFileSync("mount", ["-o", `remount,${mode}`, folder]);
  const ballast = join(folder, "ballast");

  return {
    folder,
    method: (fault) => (isMounted && fault !== "kill" ? "a tmpfs" : "a preloaded library"),
    hinder(fault, step): Record<string, string> {
      if (!isMounted || fault === "kill") {
        library ??= buildLibrary();
        const error = fault !== "kill" && { FAULT_ERRNO: String(ERRORS[fault]) };
        return { LD_PRELOAD: library, FAULT_FOLDER: folder, FAULT_STEP: String(step), ...error };
      }
      const { bavail, bsize } = statfsSync(folder);
      if (fault === "full") writeFileSync(ballast, Buffer.alloc((bavail - step) * bsize));
      else remount("ro");
      return {};
    },
    relent() {
      if (isMounted) remount("rw");
      if (existsSync(ballast)) rmSync(ballast);
    },
  };
}
