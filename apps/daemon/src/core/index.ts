import { CommandError, type CommandHandler, type CommandOptions } from "@hyprgraft/plugin-host";
import { definePlugin } from "../api.ts";
import { CORE, CoreOptions } from "../config/schema.ts";
import type { Context } from "../context/types.ts";
import type { NativeRuntime } from "../native/runtime.ts";
import type { PluginManager } from "../plugin-manager.ts";

interface CoreParts {
  manager: PluginManager;
  native: NativeRuntime;
  version: string;
  /** Returns what was wrong. */
  reload(): Promise<string[]>;
  requestStop(): void;
}

/** The release of pyprland whose commands and options are kept. */
const PYPRLAND_VERSION = "3.4.3";

// Rarely used, so not part of the daemon's start.
const rare = () => import("./rare-commands.ts");

function addCommands(ctx: Context, { manager, native, version, reload, requestStop }: CoreParts) {
  const { host } = manager;
  const add = (name: string, options: CommandOptions, handler: CommandHandler) =>
    ctx.command(name, { ...options, concurrent: true }, handler);
  const pluginNames = () => host.list().map(({ name }) => name);
  const commandNames = () => [
    ...new Set(host.commands().map(({ name }) => name.replace(/ .*/, ""))),
  ];

  add(
    "version",
    { description: "Show the version." },
    () => `${PYPRLAND_VERSION}+hyprgraft.${version}`,
  );
  add("dumpjson", { description: "Print the merged config as JSON." }, () => manager.table);
  add("exit", { description: "Stop the daemon." }, () => void setImmediate(requestStop));
  add("reload", { description: "Read the config again." }, async () => {
    const problems = await reload();
    if (problems.length > 0) throw new CommandError(problems.join("\n"));
  });
  add(
    "help",
    {
      description: "List the commands, or explain one.",
      usage: "[command]",
      complete: commandNames,
    },
    async (args) => (await rare()).help(host.commands(), args),
  );
  add(
    "doc",
    {
      description: "Explain a plugin or one of its options.",
      usage: "[plugin[.option]]",
      complete: pluginNames,
    },
    async (args) => (await rare()).doc(host, args),
  );
  add("get", { description: "Print an option.", usage: "<plugin.key>" }, async (args) =>
    (await rare()).getOption(manager, args),
  );
  add(
    "set",
    {
      description: "Change an option until the next reload; `none` removes it.",
      usage: "<plugin.key> <value>",
    },
    async (args) => (await rare()).setOption(manager, args),
  );
  add(
    "compgen",
    {
      description: "Print or install shell completions.",
      usage: "<bash|zsh|fish> [default|path]",
      complete: ["bash", "zsh", "fish"],
    },
    async (args) => (await rare()).compgen(host, args, ctx.env),
  );
  add(
    "plugin",
    {
      description: "Manage plugins.",
      usage: "<list|load|unload|reload> [file|name]",
      complete: ["list", "load", "unload", "reload"],
    },
    async (args) => (await rare()).managePlugins(ctx.plugins, native, args),
  );
  add(
    "hooks",
    {
      description: "List and switch native hooks, patches and their settings.",
      usage: "<list|enable|disable> [id]",
      complete: ["list", "enable", "disable"],
    },
    async (args) => (await import("../native/command.ts")).manageHooks(native, args),
  );
}

/** The daemon's own commands and options, as the first plugin. */
export function createCore(parts: CoreParts) {
  let running: Context<CoreOptions> | undefined;
  return {
    get options(): CoreOptions {
      return running?.config ?? parts.manager.config.core;
    },
    plugin: definePlugin({
      name: CORE,
      description: "The daemon's own options and commands.",
      config: CoreOptions,
      setup(ctx) {
        running = ctx;
        addCommands(ctx, parts);
      },
    }),
  };
}
