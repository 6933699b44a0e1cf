import { CommandError } from "@hyprgraft/plugin-host";
import { didYouMean } from "@hyprgraft/user-files";
import { isTable } from "@hyprgraft/user-files/toml";
import type { PluginManager } from "../plugin-manager.ts";
import { optionAt } from "../reference/options.ts";
import { parseTyped, pythonText } from "./option-text.ts";

function resolveOption(manager: PluginManager, dotted: string) {
  const [name = "", ...path] = dotted.split(".");
  if (path.length === 0)
    throw new CommandError(`Invalid path '${dotted}': use 'plugin.key' format`);
  const plugins = manager.host.list();
  const plugin = plugins.find((one) => one.name === name);
  if (!plugin && !isTable(manager.section(name).value)) {
    const hint =
      didYouMean(
        name,
        plugins.map((one) => one.name),
      ) ?? "";
    throw new CommandError(`Plugin '${name}' not found in config. ${hint}`.trim());
  }
  const current = manager.get(name, path);
  const option = optionAt(plugin?.schema, path);
  if (option.unknown !== undefined && current === undefined) {
    const hint = didYouMean(option.unknown, option.known) ?? `See \`pypr doc ${name}\`.`;
    throw new CommandError(`${name} has no option '${option.unknown}'. ${hint}`);
  }
  return { name, path, current, option };
}

export function getOption(manager: PluginManager, [dotted = ""]: readonly string[]): string {
  const { name, path, current, option } = resolveOption(manager, dotted);
  // A default belongs to a table that exists: `scratchpads.typo.size` has none.
  const parentExists = path.length === 1 || manager.get(name, path.slice(0, -1)) !== undefined;
  const value = current ?? (parentExists ? option.default : undefined);
  if (value === undefined) throw new CommandError(`Key '${path.join(".")}' not found in ${name}`);
  return typeof value === "object" ? JSON.stringify(value, null, 2) : pythonText(value);
}

export function setOption(
  manager: PluginManager,
  [dotted = "", ...words]: readonly string[],
): string {
  if (words.length === 0) throw new CommandError("Usage: set <plugin.key> <value>");
  const { name, path, current, option } = resolveOption(manager, dotted);
  const text = words.join(" ");
  const value =
    text.toLowerCase() === "none" ? undefined : parseTyped(text, option.types ?? [], current);
  if (value === undefined && current === undefined) return `${dotted} already unset`;
  const mistakes = manager.set(name, path, value);
  if (mistakes.length > 0) {
    throw new CommandError(
      mistakes.map(({ message, hint }) => `${message}. ${hint ?? ""}`.trim()).join("\n"),
    );
  }
  return value === undefined ? `${dotted} unset` : `${dotted} = ${pythonText(value)}`;
}
