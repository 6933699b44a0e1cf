import { existsSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { agentPath, unsupportedMachine } from "./agent-file.ts";
import type { AttachOptions, Target } from "./api.ts";
import { NativeError } from "./errors.ts";

const TESTED_VERSIONS: readonly string[] = ["0.55", "0.56", "0.57"];

export interface HyprlandOptions extends AttachOptions {
  runtimeDir: string;
  /** As `hyprctl version` gives it, such as "0.56.2". */
  version: string;
  /** Sends one request to Hyprland's socket. The answer may wait for a permission prompt. */
  request(text: string): Promise<string>;
  /** Try a version that is not tested. */
  allowUntested?: boolean;
}

/** What stands in the way of hooks in this Hyprland, if anything. It loads nothing to find out. */
export function whyUnsupported({
  version,
  allowUntested,
}: Pick<HyprlandOptions, "version" | "allowUntested">): string | undefined {
  const machine = unsupportedMachine(process);
  if (machine) return machine;
  if (!existsSync(agentPath)) return `The agent is missing from this install: ${agentPath}`;
  if (allowUntested || TESTED_VERSIONS.includes(/\d+\.\d+/.exec(version)?.[0] ?? ""))
    return undefined;
  return `Native hooks are tested on Hyprland ${TESTED_VERSIONS.join(", ")}, and this is ${version}.`;
}

/** Hyprland ends a plugin's path at the first space. */
function loadablePath(runtimeDir: string): string {
  if (!/\s/.test(agentPath)) return agentPath;
  const link = join(runtimeDir, "hyprgraft-agent.so");
  rmSync(link, { force: true });
  symlinkSync(agentPath, link);
  return link;
}

function refusal(reply: string, path: string): NativeError {
  if (!/permission|user denied/.test(reply)) {
    return new NativeError("unsupported", `Hyprland did not load the agent: ${reply.trim()}`);
  }
  const problem = `Hyprland's permissions do not let the agent load (${reply.trim()}).`;
  const fix = `Allow the "plugin" permission for ${path} in its config, and restart Hyprland.`;
  return new NativeError("permission-denied", `${problem} ${fix}`);
}

/**
 * Loads the agent as a plugin, which makes Hyprland reload its config, and attaches to it.
 * The agent takes this one client. Afterwards it stays listed as a plugin, but does nothing.
 */
export async function attachToHyprland(options: HyprlandOptions): Promise<Target> {
  const { request, runtimeDir } = options;
  const obstacle = whyUnsupported(options);
  if (obstacle) throw new NativeError("unsupported", obstacle);
  const path = loadablePath(runtimeDir);
  const { openTarget } = await import("./target.ts");

  let reply = await request(`plugin load ${path}`);
  if (reply.includes("twice")) {
    await request(`plugin unload ${path}`);
    reply = await request(`plugin load ${path}`);
  }
  // The agent now offers its other API version.
  if (reply.includes("API version mismatch")) reply = await request(`plugin load ${path}`);
  if (reply.trim() !== "ok") throw refusal(reply, path);
  return openTarget(options);
}
