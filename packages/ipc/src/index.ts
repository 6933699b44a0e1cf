export { dispatcherNames, parseDispatcher } from "./actions/parse.ts";
export { actionToLua, renderAction } from "./actions/render.ts";
export type * from "./actions/types.ts";
export type * from "./api.ts";
export { findHyprlandConfig } from "./config-file.ts";
export { connectHyprland } from "./connect.ts";
export { IpcError, type IpcErrorCode } from "./errors.ts";
export { eventNames } from "./events/parse.ts";
export type * from "./events/types.ts";
export { findInstance, listInstances } from "./instances.ts";
export * from "./lua.ts";
export type * from "./replies.ts";
export {
  literalPattern,
  type MonitorSelector,
  type WindowSelector,
  type WorkspaceSelector,
  workspaceSelector,
} from "./selectors.ts";
export { renderSetting } from "./settings/render.ts";
export type * from "./settings/types.ts";
export * from "./signal.ts";
export * from "./target.ts";
