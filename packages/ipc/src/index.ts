export type * from "./actions/types.ts";
export type * from "./api.ts";
export { IpcError, type IpcErrorCode } from "./errors.ts";
export type * from "./events/types.ts";
export * from "./lua.ts";
export type * from "./replies.ts";
export {
  literalPattern,
  type MonitorSelector,
  type WindowSelector,
  type WorkspaceSelector,
  workspaceSelector,
} from "./selectors.ts";
export type * from "./settings/types.ts";
export * from "./signal.ts";
export * from "./target.ts";
