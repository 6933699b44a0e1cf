import { agentPath, whyUnsupported } from "@hyprgraft/hooks-native";
import type { Hyprland } from "@hyprgraft/ipc";
import type { Environment } from "@hyprgraft/user-files";
import { type Finding, findingsOn } from "./finding.ts";

const { ok, warning } = findingsOn("native");

/** Without loading the agent, which would reload Hyprland's config. */
export async function checkNative(
  hyprland: Hyprland | undefined,
  env: Environment,
): Promise<Finding[]> {
  if (!hyprland) return [];
  const allowUntested = env.HYPRGRAFT_UNTESTED_HOOKS === "1";
  const problem = whyUnsupported({ version: hyprland.version, allowUntested });
  if (problem)
    return [warning(problem, "All but hooks, patches and legacy_hyprctl works without them.")];
  const asks = await hyprland.getOption("ecosystem:enforce_permissions");
  const fix = `Hyprland will ask first, unless its config allows the "plugin" permission for ${agentPath}`;
  return [ok("hooks are supported", asks ? fix : undefined)];
}
