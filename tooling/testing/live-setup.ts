import { execFileSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { TestProject } from "vitest/node";
import { HYPRLAND_VERSIONS, installHyprland } from "../../packages/sandbox/src/index.ts";

declare module "vitest" {
  export interface ProvidedContext {
    hyprlandVersions: string[];
  }
}

/** Lets one test file run with no `npm run build` before it. */
function buildShimIfStale() {
  const sandbox = fileURLToPath(new URL("../../packages/sandbox", import.meta.url));
  const changed = (path: string) =>
    statSync(`${sandbox}/${path}`, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const built = changed("assets/sandbox-warden");
  if (readdirSync(`${sandbox}/native`).some((name) => changed(`native/${name}`) > built)) {
    execFileSync("sh", [`${sandbox}/native/build.sh`], { stdio: "inherit" });
  }
}

/** Runs once before the live tests, and not at all when only unit tests were chosen. */
export default async function setup(project: TestProject) {
  buildShimIfStale();
  const available: string[] = [];
  const problems: string[] = [];
  await Promise.all(
    HYPRLAND_VERSIONS.map((version) =>
      installHyprland({ version }).then(
        () => available.push(version),
        (error) => problems.push(`LIVE TESTS DID NOT RUN ON HYPRLAND ${version}. ${error.message}`),
      ),
    ),
  );
  project.provide("hyprlandVersions", available);
  if (problems.length === 0) return undefined;

  const rule = "!".repeat(80);
  const banner = ["", rule, ...problems.sort(), rule, ""].join("\n");
  if (/^(true|1)$/i.test(process.env.CI ?? "")) throw new Error(banner);
  // Said at the end, where it is the last thing on the screen.
  return () => console.error(banner);
}
