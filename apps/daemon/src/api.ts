// What a plugin gets from `import ... from "hyprgraft"`. Built-in plugins import this file.
import type { ConfigOf, PluginDefinition } from "@hyprgraft/plugin-host";
import type { ZodType } from "zod";
import type { Compositor, Context } from "./context/types.ts";

export type {
  Filter,
  HookStats,
  Memory,
  NativeSymbol,
  Place,
  SmartPointer,
} from "@hyprgraft/hooks-native";
export type * from "@hyprgraft/ipc";
export { literalPattern, parseDispatcher, workspaceSelector } from "@hyprgraft/ipc";
export type { Niri } from "@hyprgraft/ipc/niri";
export type { CommandOptions, LogEntry, PluginInfo, Service } from "@hyprgraft/plugin-host";
export { CommandError, defineService } from "@hyprgraft/plugin-host";
export { z } from "zod";
export type * from "./context/types.ts";
export type * from "./native/types.ts";
export { fillShellTemplate } from "./shell-template.ts";

export interface Plugin<Schema extends ZodType | undefined = ZodType | undefined>
  extends PluginDefinition<Schema, Context<ConfigOf<Schema>>> {
  /** Where it can run. Default: anywhere. */
  compositors?: readonly Compositor[];
  /**
   * The programs that this config needs, for `hyprgraft doctor`: each a name, a shell line that
   * starts with one, or a list of names of which any will do.
   */
  programs?(config: ConfigOf<Schema>): readonly (string | readonly string[] | undefined)[];
}

/** Gives `ctx` its type, with `ctx.config` typed by the schema. */
export function definePlugin<Schema extends ZodType | undefined = undefined>(
  plugin: Plugin<Schema>,
): Plugin<Schema> {
  return plugin;
}
