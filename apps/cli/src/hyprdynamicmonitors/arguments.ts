import { didYouMean } from "@hyprgraft/user-files";

interface Flag {
  help: string;
  /** What its value is called. Without one it is a switch. */
  value?: string;
  short?: string;
}

interface CommandSpec {
  summary: string;
  example: string;
  flags: Record<string, Flag>;
  /** What its one argument is called. */
  argument?: string;
}

const GLOBAL_FLAGS: Record<string, Flag> = {
  config: { value: "FILE", help: "The config (default ~/.config/hyprdynamicmonitors/config.toml)" },
  debug: { help: "Log every step" },
  verbose: { help: "Log every step, as --debug does" },
  "enable-json-logs-format": { help: "Log one JSON object a line" },
  help: { short: "h", help: "Show this help" },
  version: { short: "v", help: "Show the version" },
};

const SENSOR_FLAGS: Record<string, Flag> = {
  "disable-power-events": { help: "Assume AC power; =false follows it even on a desktop" },
  "enable-lid-events": { help: "Follow the lid even if no profile asks; =false never does" },
  "connect-to-session-bus": { help: "Look for power and lid on the session bus" },
};

export const COMMANDS = {
  run: {
    summary: "Apply the profile that fits, and follow changes (the default)",
    example: "run --dry-run --run-once",
    flags: {
      "dry-run": { help: "Log what would be done, and change nothing" },
      "run-once": { help: "Apply once and exit" },
      "disable-auto-hot-reload": { help: "Do not reload when a file is saved" },
      ...SENSOR_FLAGS,
    },
  },
  validate: {
    summary: "Check the config and its templates",
    example: "validate --config ./config.toml",
    flags: {},
  },
  freeze: {
    summary: "Save the current layout as a new profile",
    example: "freeze --profile-name desk",
    flags: {
      "profile-name": { value: "NAME", help: "The new profile's name (required)" },
      "config-file-location": {
        value: "FILE",
        help: "Its template (default hyprconfigs/NAME.go.tmpl)",
      },
    },
  },
  prepare: {
    summary: "Remove what switches monitors off from the destination, before Hyprland starts",
    example: "prepare",
    flags: {},
  },
  tui: {
    summary: "Not offered: see `hyprgraft profiles status`",
    example: "tui",
    flags: {
      ...SENSOR_FLAGS,
      "hypr-monitors-override": { value: "FILE", help: "Ignored" },
      "running-under-test": { help: "Ignored" },
    },
  },
  completion: {
    summary: "Print a completion script for bash, zsh, fish or powershell",
    example: "completion fish | source",
    argument: "SHELL",
    flags: { "no-descriptions": { help: "Leave the descriptions out" } },
  },
  help: { summary: "Show a command's help", example: "help run", argument: "COMMAND", flags: {} },
} satisfies Record<string, CommandSpec>;

export type CommandName = keyof typeof COMMANDS;

export interface Invocation {
  /** Absent when none was typed. */
  command?: CommandName;
  argument?: string;
  switches: Map<string, boolean>;
  values: Map<string, string>;
}

export class UsageError extends Error {}

export const isCommand = (word: string): word is CommandName => Object.hasOwn(COMMANDS, word);
export const specOf = (command: CommandName): CommandSpec => COMMANDS[command];
export const flagsOf = (command: CommandName) => ({ ...specOf(command).flags, ...GLOBAL_FLAGS });

const ALL_FLAGS: [string, Flag][] = [
  ...Object.entries(GLOBAL_FLAGS),
  ...Object.values(COMMANDS).flatMap(({ flags }) => Object.entries<Flag>(flags)),
];

function unknown(what: string, typed: string, known: string[]): UsageError {
  const advice = didYouMean(typed, known) ?? "See hyprdynamicmonitors --help.";
  return new UsageError(`unknown ${what}: ${typed}. ${advice}`);
}

function toBoolean(name: string, text = "true"): boolean {
  if (/^(1|t|true)$/i.test(text)) return true;
  if (/^(0|f|false)$/i.test(text)) return false;
  throw new UsageError(`--${name} takes true or false, not "${text}".`);
}

/** As Go's flag libraries read them: one dash or two, `--flag=false`, before or after the command. */
export function parseArguments(args: readonly string[]): Invocation {
  const switches = new Map<string, boolean>();
  const values = new Map<string, string>();
  const words: string[] = [];
  const rest = [...args];
  for (let arg = rest.shift(); arg !== undefined; arg = rest.shift()) {
    const [, typed, attached] = /^--?([^-=][^=]*)(?:=(.*))?$/s.exec(arg) ?? [];
    if (typed === undefined) {
      words.push(...(arg === "--" ? rest.splice(0) : [arg]));
      continue;
    }
    const found = ALL_FLAGS.find(([name, { short }]) => typed === name || typed === short);
    if (!found)
      throw unknown(
        "flag",
        `--${typed}`,
        ALL_FLAGS.map(([name]) => `--${name}`),
      );
    const [name, flag] = found;
    const value = flag.value ? (attached ?? rest.shift()) : undefined;
    if (!flag.value) switches.set(name, toBoolean(name, attached));
    else if (value === undefined) throw new UsageError(`--${name} needs a ${flag.value}.`);
    else values.set(name, value);
  }

  const [command, argument] = words;
  if (command !== undefined && !isCommand(command))
    throw unknown("command", command, Object.keys(COMMANDS));
  const foreign = [...switches.keys(), ...values.keys()].find(
    (name) => !(name in flagsOf(command ?? "run")),
  );
  if (foreign) throw new UsageError(`unknown flag for ${command ?? "run"}: --${foreign}.`);
  return { command, argument, switches, values };
}
