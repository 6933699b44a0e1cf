export type { Compositor, Launcher, LaunchOptions } from "./compositor.ts";
export type { Aspect, AspectName, Difference, Verification } from "./verification.ts";
export { type VerifyOptions, verifyMigration } from "./verify.ts";
