export type { MonitorSummary } from "../keywords/monitor.ts";
export { loadShellRewriter } from "../shell/load.ts";
export type { LegacyCall, RewriteShell, ShellRewrite } from "../shell/types.ts";
export { type Target, targetFor } from "../target.ts";
export {
  type Fragment,
  type FragmentOptions,
  sourcedFiles,
  translateFragment,
} from "./fragment.ts";
export { type RequestOptions, type RequestTranslation, translateRequest } from "./request.ts";
