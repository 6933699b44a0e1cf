export { IpcError, type IpcErrorCode } from "../errors.ts";
export type { NiriAction, NiriOutputAction } from "./actions.ts";
export type { Niri, NiriOptions, NiriSignals } from "./api.ts";
export { connectNiri } from "./connect.ts";
export {
  type NiriCast,
  type NiriEventName,
  type NiriEvents,
  type NiriKeyboardLayouts,
  type NiriLayer,
  type NiriMode,
  type NiriOutput,
  type NiriQueries,
  type NiriWindow,
  type NiriWorkspace,
  niriEventNames,
  type Transform as NiriTransform,
} from "./model.ts";
export type { NiriState } from "./state.ts";
