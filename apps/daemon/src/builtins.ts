import type { PluginDefinition } from "@hyprgraft/plugin-host";
import type { ZodType } from "zod";

type Import = () => Promise<{ default: PluginDefinition<ZodType | undefined, never> }>;

/** By the name in a config's `plugins`, in alphabetical order. Each is loaded only if named. */
export const builtins: Readonly<Record<string, Import>> = {
  // name: () => import("./plugins/name.ts"),
};
