import type { Environment } from "@hyprgraft/user-files";

/** Hyprland sets this while it reads a hyprlang config, and at no other time. */
export const VERSION_VARIABLE = "HYPRLAND_V_0_53";

/** The environment as a config sees it. */
export function hyprlandEnvironment(env: Environment): Environment {
  return { ...env, [VERSION_VARIABLE]: "1" };
}
