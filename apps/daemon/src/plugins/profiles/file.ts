import { type Environment, expandPath, homeFolder } from "@hyprgraft/user-files";

/** The daemon's working folder is an accident of how it was started. */
export const resolveProfilesFile = (written: string, env: Environment) =>
  expandPath(written, { env, base: homeFolder(env) });
