import type { Command } from "commander";

export interface CommandEntry {
  summary: string;
  /** Its module gives the command its arguments, options, example and action. */
  load(): Promise<{ define(command: Command): void }>;
}

/** In the order of `--help`. Only the module of the command that runs is loaded. */
export const commands: Record<string, CommandEntry> = {
  daemon: { summary: "Run the daemon", load: () => import("./commands/daemon.ts") },
  doctor: {
    summary: "Say what is wrong with this set-up",
    load: () => import("./commands/doctor.ts"),
  },
  validate: { summary: "Check the daemon's configs", load: () => import("./commands/validate.ts") },
  check: { summary: "Lint a hyprlang config", load: () => import("./commands/check.ts") },
  plugin: {
    summary: "List, load, unload and reload plugins",
    load: () => import("./commands/plugin.ts"),
  },
  profiles: {
    summary: "Show, save and print monitor profiles",
    load: () => import("./commands/profiles.ts"),
  },
  rules: {
    summary: "Explain and upgrade window rules",
    load: () => import("./commands/rules.ts"),
  },
  migrate: { summary: "Turn hyprland.conf into Lua", load: () => import("./commands/migrate.ts") },
  sandbox: {
    summary: "Run a command in a throw-away Hyprland",
    load: () => import("./commands/sandbox.ts"),
  },
  new: { summary: "Start a plugin", load: () => import("./commands/new.ts") },
  dev: { summary: "Reload a plugin on every save", load: () => import("./commands/dev.ts") },
  hooks: { summary: "List and switch native hooks", load: () => import("./commands/hooks.ts") },
  symbols: { summary: "Search Hyprland's functions", load: () => import("./commands/symbols.ts") },
  trace: {
    summary: "Print the calls of a function in Hyprland",
    load: () => import("./commands/trace.ts"),
  },
};
