import { CommandError, type PluginHost } from "@hyprgraft/plugin-host";
import { type Environment, expandPath, FileError, replaceFile } from "@hyprgraft/user-files";
import { completionScript, completionTree, isShell } from "../reference/completions.ts";
import { ANY_KEY, listOptions } from "../reference/options.ts";
import { CLIENT_COMMANDS } from "./help.ts";

const DEFAULT_PATHS = {
  bash: "~/.local/share/bash-completion/completions/pypr",
  zsh: "~/.zsh/completions/_pypr",
  fish: "$XDG_CONFIG_HOME/fish/completions/pypr.fish",
};

export function compgen(
  host: PluginHost,
  [shell = "", ...words]: readonly string[],
  env: Environment,
): string {
  if (!isShell(shell)) throw new CommandError("Usage: compgen <bash|zsh|fish> [default|path]");
  const keys = host
    .list()
    .flatMap(({ name, schema }) => listOptions(schema).map(({ path }) => `${name}.${path}`));
  const optionKeys = keys.filter((key) => !key.includes(ANY_KEY) && !key.includes("["));
  const commands = [...host.commands(), ...CLIENT_COMMANDS].map((command) =>
    ["get", "set", "doc"].includes(command.name)
      ? { ...command, choices: [...command.choices, ...optionKeys] }
      : command,
  );
  const script = completionScript(shell, completionTree(commands));
  const target = words.join(" ");
  if (!target) return script;
  if (target !== "default" && !/^[/~]/.test(target)) {
    throw new CommandError(
      "The path must start with / or ~, since the daemon runs in another folder.",
    );
  }
  try {
    const path = expandPath(target === "default" ? DEFAULT_PATHS[shell] : target, { env });
    const { backup } = replaceFile(path, script, { backup: true });
    const kept = backup ? `\nThe old file is kept as ${backup}` : "";
    const fpath = shell === "zsh" ? "\nIts folder must be in your fpath." : "";
    return `Completions written to ${path}${kept}${fpath}`;
  } catch (error) {
    throw error instanceof FileError ? new CommandError(error.message) : error;
  }
}
