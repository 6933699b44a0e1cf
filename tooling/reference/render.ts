import { inputSchema, listOptions } from "../../apps/daemon/src/reference/options.ts";
import { type DescribedPlugin, describePlugins } from "./describe-plugins.ts";

const INTRO = `# Reference

The commands and options of each built-in plugin, written by \`npm run reference\` from the schemas that also check your config. \`pypr doc PLUGIN\` prints the same, and \`hyprgraft --help\` lists the other commands. In an option's path, \`NAME\` is a key that you pick and \`[]\` an item of a list.`;

function table(header: string[], rows: string[][]): string[] {
  const line = (cells: string[]) =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return rows.length > 0 ? [[header, header.map(() => "---"), ...rows].map(line).join("\n")] : [];
}

function section({ name, description, schema, commands }: DescribedPlugin): string[] {
  const options = listOptions(schema).map((option) => {
    const fallback = option.default === undefined ? "" : `\`${JSON.stringify(option.default)}\``;
    return [
      `\`${option.path}\``,
      option.type,
      option.required ? "required" : fallback,
      option.description,
    ];
  });
  return [
    `## ${name}`,
    description,
    ...table(
      ["Command", "Does"],
      commands.map((one) => [`\`pypr ${one.synopsis}\``, one.description]),
    ),
    ...table(["Option", "Type", "Default", "Meaning"], options),
  ];
}

function jsonSchema(plugins: readonly DescribedPlugin[]) {
  const sections = plugins.flatMap(({ name, description, schema }) => {
    if (!schema) return [];
    // A section's references to itself start at the root of the whole.
    const text = JSON.stringify(inputSchema(schema)).replaceAll(
      '"$ref":"#',
      `$&/properties/${name}`,
    );
    return [[name, { description, ...JSON.parse(text) }]];
  });
  return {
    $schema: "https://json-schema.org/draft/2020-12/schema",
    title: "hyprgraft's config",
    type: "object",
    properties: Object.fromEntries(sections),
  };
}

/** The text of each generated file, by its path from the root. */
export async function renderReference(): Promise<Record<string, string>> {
  const plugins = await describePlugins();
  return {
    "docs/reference.md": `${[INTRO, ...plugins.flatMap(section)].join("\n\n")}\n`,
    "apps/cli/config.schema.json": `${JSON.stringify(jsonSchema(plugins), null, 2)}\n`,
  };
}
