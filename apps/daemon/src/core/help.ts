import { CommandError, type CommandInfo } from "@hyprgraft/plugin-host";
import { didYouMean } from "@hyprgraft/user-files";
import { CORE } from "../config/schema.ts";

const client = { plugin: CORE, usage: "", choices: [] };

/** These run in `pypr` itself, so `pypr-client` lacks them. */
export const CLIENT_COMMANDS: readonly CommandInfo[] = [
  { ...client, name: "edit", description: "Open the config in $EDITOR, then reload." },
  { ...client, name: "validate", description: "Check the config, with no daemon." },
];

export const synopsis = ({ name, usage }: CommandInfo) => `${name} ${usage}`.trim();

function overview(commands: readonly CommandInfo[]): string {
  const lines = [
    "Syntax: pypr [command]",
    "",
    "With no command, it runs the daemon and every plugin that the config lists.",
    "",
    "Available commands:",
  ];
  const others = commands.map(({ plugin }) => plugin).sort();
  for (const plugin of new Set([CORE, ...others])) {
    lines.push("", plugin === CORE ? "built-in (* = pypr only):" : `${plugin}:`);
    for (const command of commands.filter((one) => one.plugin === plugin)) {
      const mark = CLIENT_COMMANDS.includes(command) ? "*" : " ";
      const summary = `${command.usage} ${command.description.split("\n")[0]}`.trim();
      lines.push(`${mark} ${command.name.padEnd(20)} ${summary}`);
    }
  }
  return lines.join("\n");
}

export function help(registered: readonly CommandInfo[], words: readonly string[]): string {
  const byName = registered.toSorted((a, b) => (a.name < b.name ? -1 : 1));
  const commands = [...byName, ...CLIENT_COMMANDS];
  if (words.length === 0) return overview(commands);
  const spaced = (name: string) => name.replace(/[_-]/g, " ");
  const asked = words.join(" ");
  const found = commands.filter(
    ({ name }) => spaced(name) === spaced(asked) || name.startsWith(`${asked} `),
  );
  if (found.length === 0) {
    const hint =
      didYouMean(
        asked,
        commands.map(({ name }) => name),
      ) ?? "Run 'pypr help' for available commands.";
    throw new CommandError(`Unknown command: ${asked}\n${hint}`);
  }
  const explain = (command: CommandInfo) =>
    `${synopsis(command)} (${command.plugin})\n\n${command.description}`;
  return found.map(explain).join("\n\n");
}
