export { SandboxError, type SandboxErrorCode } from "./errors.ts";
export { type Installation, installHyprland } from "./install.ts";
export {
  type Dialect,
  HYPRLAND_VERSIONS,
  type HyprlandVersion,
  type InstallOptions,
  type MonitorOptions,
  type SandboxOptions,
} from "./options.ts";
export type { ProgramResult } from "./programs.ts";
export type { Sandbox } from "./sandbox.ts";
export { startSandbox } from "./start.ts";
export type { SandboxWindow, WindowOptions } from "./window.ts";
