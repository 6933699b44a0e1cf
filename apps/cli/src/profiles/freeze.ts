import { connectHyprland } from "@hyprgraft/ipc";
import { createConfigIfMissing, freezeProfile, requireConfig } from "@hyprgraft/profiles";
import { printable } from "@hyprgraft/user-files";
import { print, printJson } from "../output.ts";
import { configFile, type ProfilesOptions, supposedSituation } from "./open.ts";

export async function freeze(name: string, options: ProfilesOptions & { file?: string }) {
  await using hyprland = await connectHyprland();
  const file = await configFile(options);
  const isNew = createConfigIfMissing(file);
  const config = await requireConfig(file);
  const { monitors } = await supposedSituation(config, hyprland, { power: "AC", lid: "Opened" });
  const { template, backup } = freezeProfile(config, monitors, { name, location: options.file });
  if (options.json) return printJson({ name, config: file, template, backup });
  print(printable(`Added profile "${name}" to ${file}, with its layout in ${template}`));
  if (isNew) print("`hyprgraft daemon` applies it; if that runs already, `pypr reload` does.");
}
