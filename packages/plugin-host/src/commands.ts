import { closestMatch } from "@hyprgraft/user-files";
import { UnknownCommandError } from "./errors.ts";
import type { CommandHandler, CommandOptions, CommandWrapper } from "./plugin.ts";

export interface CommandInfo {
  /** As it was registered, such as `wall next`. */
  name: string;
  plugin: string;
  description: string;
  usage: string;
  choices: readonly string[];
}

/** The queues that the calls around this one occupy. Waiting for one of them would never end. */
export type HeldQueues = readonly object[];

interface Registration<Handler> {
  name: string;
  plugin: string;
  handler: Handler;
  /** Runs `call` as its plugin. It gives `STALE` if the plugin was unloaded while it waited. */
  schedule(held: HeldQueues, call: (held: HeldQueues) => unknown): Promise<unknown>;
}

type Command = Registration<CommandHandler> & { options: CommandOptions };

export const STALE = Symbol("stale");
const MAX_NAME_WORDS = 4;

const commandKey = (name: string) => name.trim().replace(/[\s_-]+/g, "_");

function asText(output: unknown): string {
  if (output === undefined || output === null) return "";
  return typeof output === "object" ? JSON.stringify(output, null, 2) : String(output);
}

function choicesOf({ options: { complete = [] } }: Command): readonly string[] {
  try {
    return typeof complete === "function" ? complete() : complete;
  } catch {
    return []; // One plugin's fault must not break help for the others.
  }
}

function register<Entry extends { name: string }>(table: Map<string, Entry[]>, entry: Entry) {
  const key = commandKey(entry.name);
  table.set(key, [...(table.get(key) ?? []), entry]);
  return () => {
    const rest = table.get(key)?.filter((other) => other !== entry) ?? [];
    if (rest.length > 0) table.set(key, rest);
    else table.delete(key);
  };
}

export class CommandTable {
  readonly #commands = new Map<string, Command[]>();
  readonly #wrappers = new Map<string, Registration<CommandWrapper>[]>();

  add(command: Command): () => void {
    return register(this.#commands, command);
  }

  wrap(wrapper: Registration<CommandWrapper>): () => void {
    return register(this.#wrappers, wrapper);
  }

  list(): CommandInfo[] {
    const shown = [...this.#commands.values()].flat().filter(({ options }) => !options.hidden);
    return shown.map((command) => {
      const { description, usage = "" } = command.options;
      const { name, plugin } = command;
      return {
        name,
        plugin,
        description,
        usage,
        // On demand, so that a command's choices may come from this list.
        get choices() {
          return choicesOf(command);
        },
      };
    });
  }

  /**
   * The longest run of first words that names a command, unless a shorter one offers the next word
   * as a choice: `toggle special` toggles a scratchpad of that name, if there is one.
   */
  find(words: readonly string[]): { key: string; args: string[] } | undefined {
    let found: { key: string; args: string[] } | undefined;
    for (let count = 1; count <= Math.min(words.length, MAX_NAME_WORDS); count++) {
      const key = commandKey(words.slice(0, count).join("_"));
      if (!this.#commands.has(key) || key === found?.key) continue;
      const next = found?.args[0] ?? "";
      const shorter = this.#commands.get(found?.key ?? "");
      if (shorter?.some((command) => choicesOf(command).includes(next))) break;
      found = { key, args: words.slice(count) };
    }
    return found;
  }

  unknown(words: readonly string[]): UnknownCommandError {
    const names = this.list().map(({ name }) => name);
    const [first = ""] = words;
    const guess =
      closestMatch(
        words.slice(0, 2).join(" "),
        names.filter((name) => name.includes(" ")),
      ) ??
      names.find((name) => name.startsWith(`${first} `)) ??
      closestMatch(first, names);
    return new UnknownCommandError(first, guess);
  }

  run(key: string, args: string[]): Promise<string> {
    return this.#through(key, Number.POSITIVE_INFINITY, args, []);
  }

  async #through(key: string, depth: number, args: string[], held: HeldQueues): Promise<string> {
    const wrappers = this.#wrappers.get(key)?.slice(0, depth) ?? [];
    const outer = wrappers.at(-1);
    if (!outer) return this.#runHandlers(key, args, held);
    const output = await outer.schedule(held, (nowHeld) => {
      const original = (passed = args) => this.#through(key, wrappers.length - 1, passed, nowHeld);
      return outer.handler(original, args);
    });
    return output === STALE ? this.#through(key, depth, args, held) : asText(output);
  }

  /** Every plugin that has the command runs it. After a reload, the new version takes the call. */
  async #runHandlers(key: string, args: string[], held: HeldQueues): Promise<string> {
    const outputs = new Map<string, string>();
    for (;;) {
      const command = this.#commands.get(key)?.find(({ plugin }) => !outputs.has(plugin));
      if (!command) break;
      const output = await command.schedule(held, () => command.handler([...args]));
      if (output !== STALE) outputs.set(command.plugin, asText(output));
    }
    if (outputs.size === 0) throw this.unknown([key]);
    return [...outputs.values()].filter(Boolean).join("\n");
  }
}
