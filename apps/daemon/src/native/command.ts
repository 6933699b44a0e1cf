import querystring from "node:querystring";
import type { HookStats } from "@hyprgraft/hooks-native";
import { CommandError } from "@hyprgraft/plugin-host";
import { didYouMean } from "@hyprgraft/user-files";
import type { EntryKind } from "./entry.ts";
import type { NativeRuntime } from "./runtime.ts";
import type { HookState, SettingDeclaration } from "./types.ts";

export interface HookRow extends HookStats {
  owner: string;
  id: string;
  kind: EntryKind;
  state: HookState;
  /** The function or place, once it has been found. */
  location?: string;
  setting?: string;
  error?: string;
}

interface SettingRow extends Required<SettingDeclaration> {
  owner: string;
  value: boolean;
}

export interface HookList {
  hooks: HookRow[];
  settings: SettingRow[];
}

function list({ plugins, agent }: NativeRuntime): HookList {
  agent.target?.flush();
  const all: HookList = { hooks: [], settings: [] };
  for (const plugin of plugins) {
    const { owner } = plugin;
    for (const entry of plugin.entries.values()) {
      const { plan, state, location, error } = entry;
      const { id, kind, setting } = plan;
      const row = { owner, id, kind, state, location, setting, ...entry.stats() };
      all.hooks.push({ ...row, error: error?.message });
    }
    for (const { id, name = id, ...rest } of plugin.settings.values()) {
      all.settings.push({ owner, id, name, ...rest, value: plugin.valueOf(id) });
    }
  }
  return all;
}

/** `PLUGIN/ID`, `ID`, or an id less its `hook::` or `patch::`, if that leaves no doubt. */
function findSwitch({ plugins }: NativeRuntime, text: string) {
  const all = [...plugins].flatMap((plugin) =>
    [...new Set([...plugin.entries.keys(), ...plugin.settings.keys()])].map((id) => ({
      plugin,
      id,
    })),
  );
  const named = (spell: (id: string) => string) =>
    all.filter(({ plugin, id }) => [spell(id), plugin.keyOf(spell(id))].includes(text));
  let found = named(String);
  if (found.length === 0) found = named((id) => id.replace(/^(hook|patch)::/, ""));
  // Plugins in one folder share its config.toml, and so each other's settings.
  const used = found.filter(({ plugin, id }) => plugin.followersOf(id).length > 0);
  const [only, ...others] = used.length > 0 ? used : found;
  if (only && others.length === 0) return only;
  if (only) {
    const keys = [only, ...others].map(({ plugin, id }) => plugin.keyOf(id));
    throw new CommandError(`"${text}" could be ${keys.join(" or ")}. Name one in full.`);
  }
  const known = all.flatMap(({ plugin, id }) => [id, plugin.keyOf(id)]);
  const hint = didYouMean(text, known) ?? "`hyprgraft hooks list` shows those that there are.";
  throw new CommandError(`No hook, patch or setting is named "${text}". ${hint}`);
}

async function choose(runtime: NativeRuntime, text: string, value: boolean, save: boolean) {
  const { plugin, id } = findSwitch(runtime, text);
  const touched = plugin.choose(id, value);
  await runtime.settled(plugin.owner);
  const failed = plugin.followersOf(id).filter(({ state }) => state === "failed");
  if (failed.length > 0) {
    const lines = failed.map(({ plan, error }) => `${plan.id} failed: ${error?.message}`);
    throw new CommandError(lines.join("\n"));
  }
  try {
    if (save) runtime.choices.save(touched);
  } catch (error) {
    const cause = error instanceof Error ? error.message : error;
    throw new CommandError(`It is switched, but that could not be saved: ${cause}`);
  }
  const isPending = plugin.followersOf(id).some(({ state }) => state === "pending");
  const state = isPending ? "waits for Hyprland to load the agent" : `is ${value ? "on" : "off"}`;
  return `${plugin.keyOf(id)} ${state}.`;
}

/** The daemon's `hooks` command. */
export async function manageHooks(runtime: NativeRuntime, args: string[]) {
  const [verb = "list", subject, flag] = args;
  if (verb === "trace") return (await import("./trace.ts")).runTrace(runtime, args.slice(1));
  if (verb === "list") return runtime.settled().then(() => list(runtime));
  if (
    (verb === "enable" || verb === "disable") &&
    subject &&
    [undefined, "--save"].includes(flag)
  ) {
    return choose(runtime, querystring.unescape(subject), verb === "enable", flag !== undefined);
  }
  throw new CommandError("Usage: hooks list | enable ID [--save] | disable ID [--save]");
}
