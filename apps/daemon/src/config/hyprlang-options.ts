import type { Diagnostic, Environment } from "@hyprgraft/user-files";
import type { ConfigDocument } from "@hyprgraft/user-files/toml";

export async function readPluginOptions(_: {
  included: string[];
  hyprlandConf: string | undefined;
  env: Environment;
}) {
  return {
    included: [] as ConfigDocument[],
    fromHyprland: [] as ConfigDocument[],
    diagnostics: [] as Diagnostic[],
    watched: [] as string[],
  };
}
