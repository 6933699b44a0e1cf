import { type Hyprland, toLua } from "@hyprgraft/ipc";
import type { Environment } from "@hyprgraft/user-files";
import type { Output } from "../model.ts";
import { watchAutoReload } from "./auto-reload.ts";
import { digest } from "./destination.ts";
import { LOADED_MARK } from "./lua-file.ts";
import { configLoads } from "./main-config.ts";
import { leavesTraces, type Plan } from "./plan.ts";
import { lastSettings } from "./screens.ts";

/** The profile was loaded by the user's config, or by us into the running session. */
type LoadedBy = "config" | "us";

const LIVE_MARK = "hyprgraft_live_profile";

/** Gets a written profile into the running Hyprland, with as few config reloads as can be. */
export class Loader {
  /** The last plan that was loaded. */
  plan: Plan | undefined;
  loadedBy: LoadedBy | undefined;
  #reloads = 0;
  #loadedAtReload = -1;
  /** A rule that no plan holds is in the session. */
  #tainted = false;

  constructor(
    private readonly hyprland: Hyprland,
    private readonly env: Environment,
  ) {
    hyprland.events.configreloaded.connect(() => {
      this.#reloads++;
    });
  }

  /** Outside any profile. Only a reload gets rid of a monitor rule, so the next load brings one. */
  async switchOn(monitor: Output): Promise<void> {
    this.#tainted = true;
    await this.hyprland.set({
      type: "monitor",
      output: monitor.name,
      disabled: false,
      ...lastSettings(monitor),
    });
  }

  /** @param write Puts the plan's files in place, and says whether its entry changed. */
  async load(plan: Plan, write: () => boolean): Promise<void> {
    // If we loaded the last one, a reload may be someone else's, and says nothing of this file.
    using autoReload = this.loadedBy === "us" ? undefined : await watchAutoReload(this.hyprland);
    const changed = write();
    const old = this.plan;
    this.plan = plan;
    if (!changed && old?.entry.text === plan.entry.text && old.entry.path === plan.entry.path) {
      if (this.#tainted) await this.reload();
      return;
    }
    if (changed && (await autoReload?.happened())) {
      // On hyprlang, Hyprland also watches a file that an earlier service has sourced.
      this.loadedBy ??= this.hyprland.dialect === "lua" ? "config" : undefined;
      return this.#afterReload();
    }
    const onTop = this.loadedBy === "us" && old && !leavesTraces(old, plan) && !this.#tainted;
    if (onTop) await this.#loadLive(plan);
    else if (changed || old) await this.reload();
    else await this.restore();
  }

  async reload(): Promise<void> {
    await this.hyprland.reload();
    await this.#afterReload();
  }

  /** Asking a Lua session clears its list of config errors, so it is not asked without cause. */
  get isTakenOnTrust(): boolean {
    return this.loadedBy === "config" && this.hyprland.dialect === "lua";
  }

  async #afterReload(): Promise<void> {
    this.#tainted = false;
    this.#loadedAtReload = -1;
    if (!this.isTakenOnTrust) await this.restore();
  }

  /** Loads the plan, unless the config does or we have since the last reload. */
  async restore(): Promise<void> {
    if (!this.plan || this.#loadedAtReload === this.#reloads) return;
    const byConfig = await configLoads(this.hyprland, this.plan.entry.path, this.env);
    this.loadedBy = byConfig ? "config" : "us";
    if (!byConfig) await this.#loadLive(this.plan);
  }

  async #loadLive({ entry }: Plan): Promise<void> {
    this.#loadedAtReload = this.#reloads;
    if (this.hyprland.dialect === "hyprlang") {
      // Monitor rules wait for the next frame, which `r/` asks for. `forcerendererreload` will not
      // do: it can leave a monitor dark that Hyprland still takes to be on.
      return this.hyprland.command(`r/keyword source ${entry.path}`);
    }
    // The mark keeps a second service, or a restarted one, from running the file's commands again.
    const id = toLua(digest(entry.text));
    await this.hyprland.command(`eval if ${LIVE_MARK} == ${id} then return end
${LIVE_MARK} = ${id}
local ok, problem = pcall(dofile, ${toLua(entry.path)})
${LOADED_MARK} = nil
if not ok then error(problem, 0) end`);
  }
}
