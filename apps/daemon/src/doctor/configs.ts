import type { Hyprland } from "@hyprgraft/ipc";
import { type Environment, formatDiagnostic } from "@hyprgraft/user-files";
import { configCandidates } from "../config/locations.ts";
import type { Validation } from "../validate.ts";
import { type Finding, findingsOn } from "./finding.ts";

const { ok, warning, error } = findingsOn("configs");

export function checkConfigs(validation: Validation, env: Environment): Finding[] {
  const { config, profiles, diagnostics, valid } = validation;
  if (!config && !profiles) {
    return [warning("none was found", `List your plugins in ${configCandidates(env)[0]}.`)];
  }
  const mistakes = diagnostics.map(({ hint, ...one }) =>
    (one.severity === "error" ? error : warning)(
      formatDiagnostic({ ...one, sourceLine: undefined }),
      hint ?? "`hyprgraft validate` shows the line.",
    ),
  );
  const files = valid ? [config, profiles].filter((file) => file !== undefined) : [];
  return [...files.map((file) => ok(file)), ...mistakes];
}

/** Whether a valid profiles config has any effect on this session. */
export async function checkProfiles(file: string, hyprland: Hyprland, env: Environment) {
  const { checkLoaded, requireConfig } = await import("@hyprgraft/profiles");
  const advice = await checkLoaded(await requireConfig(file, { env }), hyprland, env);
  return advice ? [warning("Hyprland's config does not load the monitor profile", advice)] : [];
}
