import type { Diagnostic } from "@hyprgraft/user-files";
import { ProfilesError } from "../errors.ts";
import { imagineMatch } from "../matching/imagine.ts";
import { allProfiles, type Profile } from "../model.ts";
import { renderProfile } from "../render/render-profile.ts";
import { type LoadOptions, loadConfig } from "./load.ts";

/** What goes wrong when the template runs on made-up monitors, in each state that it allows. */
function rehearse(profile: Profile): readonly Diagnostic[] {
  try {
    for (const power of ["AC", "BAT"] as const) {
      for (const lid of ["Opened", "Closed"] as const) {
        renderProfile(imagineMatch(profile, { monitors: [], power, lid }));
      }
    }
    return [];
  } catch (error) {
    if (!(error instanceof ProfilesError)) throw error;
    return error.diagnostics.map((found) => ({
      ...found,
      severity: "warning",
      message: `${found.message} (in a trial run of profile "${profile.name}")`,
    }));
  }
}

/** Every mistake in a config and its templates. It needs no compositor, and runs no command. */
export async function validateProfiles(file: string, options?: LoadOptions): Promise<Diagnostic[]> {
  const { config, diagnostics } = await loadConfig(file, options);
  if (!config) return diagnostics;
  const profiles = allProfiles(config);
  if (profiles.length === 0) {
    diagnostics.push({
      severity: "warning",
      code: "no-profiles",
      message: "there are no profiles, so nothing will be applied",
      hint: "`hyprgraft profiles freeze NAME` saves the current layout as one.",
      file: config.file,
    });
  }
  const parsed = profiles.filter(({ file }) => !diagnostics.some((found) => found.file === file));
  return [...diagnostics, ...parsed.flatMap(rehearse)];
}
