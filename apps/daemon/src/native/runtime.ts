import { setTimeout as delay } from "node:timers/promises";
import type { Hyprland } from "@hyprgraft/ipc";
import type { Environment } from "@hyprgraft/user-files";
import { DAEMON, type Log } from "../log.ts";
import { AgentSession } from "./agent-session.ts";
import { Choices } from "./choices.ts";
import type { Entry } from "./entry.ts";
import type { PluginHooks } from "./plugin-hooks.ts";

/** A command does not wait for the user to answer a permission prompt. */
const PATIENCE_MS = 4000;

/** What the daemon's plugins share of the native layer. It loads nothing until a hook is on. */
export class NativeRuntime {
  readonly plugins = new Set<PluginHooks>();
  readonly agent: AgentSession;
  readonly choices: Choices;

  constructor(
    readonly hyprland: Hyprland | undefined,
    env: Environment,
    readonly log: Log,
  ) {
    this.agent = new AgentSession(hyprland, env, () => this.#onAgentLost());
    this.choices = new Choices(env, (message) => log.say("warn", message));
  }

  /** Waits for a plugin's pending hooks, or for all. */
  async settled(owner?: string): Promise<void> {
    const pending = this.#entries(owner).filter(({ state }) => state === "pending");
    if (pending.length === 0) return;
    const patience = new AbortController();
    const all = Promise.all(pending.map(({ settled }) => settled));
    await Promise.race([all, delay(PATIENCE_MS, undefined, patience)]);
    patience.abort();
  }

  /** A line for each hook of a plugin that should be in place and is not. */
  problemsOf(owner: string): string[] {
    return this.#entries(owner).flatMap(({ plan, state, error }) => {
      if (state === "pending") return [`${plan.id} waits for Hyprland to load the agent.`];
      return state === "failed" ? [`${plan.id} failed: ${error?.message}`] : [];
    });
  }

  #entries(owner?: string): Entry[] {
    return [...this.plugins]
      .filter((plugin) => owner === undefined || plugin.owner === owner)
      .flatMap(({ entries }) => [...entries.values()]);
  }

  #onAgentLost(): void {
    const problem =
      "The agent was unloaded from Hyprland. `hyprgraft hooks enable ID` loads it again.";
    const entries = this.#entries();
    if (entries.some(({ state }) => state === "on")) {
      this.log.write({ level: "warn", plugin: DAEMON, message: problem });
    }
    for (const entry of entries) entry.lose(new Error(problem));
  }
}
