export { prepareDestination } from "./apply/destination.ts";
export { toLuaText } from "./apply/plan.ts";
export { createConfigIfMissing, defaultConfigFile } from "./config/default-file.ts";
export { type LoadedConfig, type LoadOptions, loadConfig, requireConfig } from "./config/load.ts";
export { validateProfiles } from "./config/validate.ts";
export { ProfilesError } from "./errors.ts";
export { type FreezeOptions, freezeProfile } from "./freeze.ts";
export { type Choice, chooseProfile, type Match, type Verdict } from "./matching/choose.ts";
export { imagineMatch } from "./matching/imagine.ts";
export type {
  Language,
  LidState,
  Log,
  Output,
  PowerState,
  Profile,
  ProfilesConfig,
  Situation,
} from "./model.ts";
export { type Rendered, renderProfile } from "./render/render-profile.ts";
export { drawLayout } from "./report/draw-layout.ts";
export { checkLoaded, type InspectOptions, readBack, readSituation } from "./report/inspect.ts";
export { ProfileService, type ServiceOptions } from "./service/service.ts";
