import { CommandError, type PluginHost, type PluginInfo } from "@hyprgraft/plugin-host";
import { didYouMean } from "@hyprgraft/user-files";
import { builtins } from "../builtins.ts";
import { listOptions, type OptionDoc } from "../reference/options.ts";
import { synopsis } from "./help.ts";

type Documented = Pick<PluginInfo, "name" | "description" | "schema">;

function explainOption({
  path,
  type,
  required,
  description,
  default: fallback,
}: OptionDoc): string {
  const note = required
    ? ", required"
    : fallback === undefined
      ? ""
      : `, default ${JSON.stringify(fallback)}`;
  return `  ${path} (${type}${note})${description && `\n      ${description}`}`;
}

async function findDocumented(host: PluginHost, name: string): Promise<Documented> {
  const loaded = host.list().find((plugin) => plugin.name === name);
  if (loaded) return loaded;
  const builtin = Object.hasOwn(builtins, name) ? await builtins[name]?.() : undefined;
  if (builtin) {
    const { description = "", config: schema } = builtin.default;
    return { name, schema, description: `${description} (Not loaded: add it to \`plugins\`.)` };
  }
  const names = [
    ...new Set([...host.list().map((plugin) => plugin.name), ...Object.keys(builtins)]),
  ].sort();
  throw new CommandError(
    `Unknown plugin: ${name}\n${didYouMean(name, names) ?? `Available: ${names.join(", ")}`}`,
  );
}

export async function doc(host: PluginHost, args: readonly string[]): Promise<string> {
  const [name, ...path] = args.flatMap((word) => word.split("."));
  if (!name) {
    const rows = host
      .list()
      .map((plugin) => `  ${plugin.name.padEnd(24)} ${plugin.description}`.trimEnd());
    return [
      "Loaded plugins:",
      ...rows,
      "",
      "Use `pypr doc PLUGIN` or `pypr doc PLUGIN.OPTION`.",
    ].join("\n");
  }
  const { description, schema } = await findDocumented(host, name);
  const options = listOptions(schema);
  if (path.length === 0) {
    const commands = host.commands().filter(({ plugin }) => plugin === name);
    const sections = {
      Commands: commands.map((command) => `  ${synopsis(command)}\n      ${command.description}`),
      Options: options.map(explainOption),
    };
    const filled = Object.entries(sections).filter(([, rows]) => rows.length > 0);
    return [
      description ? `${name}: ${description}` : name,
      ...filled.map(([title, rows]) => `${title}:\n${rows.join("\n")}`),
    ].join("\n\n");
  }
  const keyOf = (option: OptionDoc) => option.path.replace(/.*\./, "");
  const wanted = path.at(-1) ?? "";
  const found = options.filter((option) => keyOf(option) === wanted);
  if (found.length > 0) return `${name}:\n${found.map(explainOption).join("\n")}`;
  const keys = options.map(keyOf);
  throw new CommandError(
    `Unknown option '${wanted}' in ${name}\n${didYouMean(wanted, keys) ?? `Available: ${keys.join(", ")}`}`,
  );
}
