import { setTimeout as delay } from "node:timers/promises";
import type { Hyprland } from "@hyprgraft/ipc";
import {
  decodeText,
  type Environment,
  formatDiagnostic,
  readUserBytes,
} from "@hyprgraft/user-files";
import { isInPlace, readRendered, writeFiles } from "../apply/destination.ts";
import { Loader } from "../apply/loader.ts";
import { adviceToLoad } from "../apply/main-config.ts";
import { type Plan, planFiles, shellRewriterFor } from "../apply/plan.ts";
import { whatDidNotTake } from "../apply/read-back.ts";
import { connectedMonitors, isWorking, rescueOrder } from "../apply/screens.ts";
import { describeError } from "../errors.ts";
import type { Match } from "../matching/choose.ts";
import type { LidState, Log, Output, ProfilesConfig } from "../model.ts";
import { renderProfile } from "../render/render-profile.ts";
import { Queue } from "./queue.ts";

interface ApplierOptions {
  hyprland: Hyprland;
  env: Environment;
  log: Log;
  dryRun: boolean;
  /** Logs a problem, and shows it on the screen. */
  tell(problem: string): void;
}

/** Hyprland sends no event for a new mode or position, so a wrong one gets a few more looks. */
const LOOKS_MS = [10, 40, 150, 400];

/** A static profile as its file is now, since that is what Hyprland would read through a link. */
function currentText(match: Match) {
  const rendered = renderProfile(match);
  const { type, file } = match.profile;
  if (type !== "static") return { rendered };
  try {
    const { text, encoding, byteOrderMark } = decodeText(readUserBytes(file));
    const readable = encoding === "utf-8" && !byteOrderMark;
    return { rendered: { ...rendered, text }, linkTo: readable ? file : undefined };
  } catch {
    return { rendered };
  }
}

/** Everything that changes the destination or the screens, one step at a time. */
export class Applier {
  readonly #queue = new Queue();
  readonly #loader: Loader;
  #advised: string | undefined;
  #reloadedInTheDark = false;

  constructor(private readonly options: ApplierOptions) {
    this.#loader = new Loader(options.hyprland, options.env);
  }

  /** Says whether anything changed. */
  async apply(config: ProfilesConfig, match: Match): Promise<boolean> {
    const plan = await this.#plan(config, currentText(match), match.situation.monitors);
    const changed = await this.#install(config, plan);
    if (changed && plan.guarded && match.situation.monitors.length > 0) {
      const { name } = match.profile;
      this.options.tell(
        `Profile "${name}" would leave no working screen, so it switches none off.`,
      );
    }
    return changed;
  }

  /** With no profile to replace it, the destination stays unless it now leaves no screen on. */
  async defuse(config: ProfilesConfig, monitors: readonly Output[]): Promise<void> {
    const rendered = readRendered(config.destination);
    const plan = rendered && (await this.#plan(config, { rendered }, monitors));
    if (!plan?.guarded || !(await this.#install(config, plan))) return;
    this.options.log.warn(
      `${config.destination} left no working screen, so it now switches none off`,
    );
  }

  /** What is not as the loaded profile says, once Hyprland has had time for it. */
  async readBack(isSuperseded: () => boolean = () => false): Promise<string[]> {
    let faults = await this.#faults();
    for (const ms of LOOKS_MS) {
      if (faults.length === 0) break;
      await delay(ms);
      faults = isSuperseded() ? [] : await this.#faults();
    }
    return faults;
  }

  /** Loads the profile again if the screens have strayed from it. */
  reassert(): Promise<void> {
    return this.#queue.run(async () => {
      if ((await this.#faults()).length > 0) await this.#loader.reload();
    });
  }

  afterReload(): Promise<void> {
    return this.#queue.run(async () => {
      if (this.#loader.isTakenOnTrust && (await this.#faults()).length === 0) return;
      await this.#loader.restore();
      this.#advise();
    });
  }

  /** The last resort, whatever switched the screens off. */
  async rescue(config: ProfilesConfig | undefined, lid: LidState): Promise<void> {
    if (this.options.dryRun) return;
    const isLit = await this.#queue.run(() => this.#switchOneOn(lid));
    const isHopeless = !isLit && this.#reloadedInTheDark;
    this.#reloadedInTheDark = !isLit;
    if (isLit || isHopeless) return;
    // With no screen on, Hyprland 0.55 heeds a monitor rule only when it reads its config.
    const monitors = await connectedMonitors(this.options.hyprland);
    if (config) await this.defuse(config, monitors);
    await this.#queue.run(() => this.#loader.reload());
  }

  /** False if screens are off and none is on even now. */
  async #switchOneOn(lid: LidState): Promise<boolean> {
    const { hyprland, tell } = this.options;
    const monitors = await connectedMonitors(hyprland);
    const candidates = monitors.some(isWorking) ? [] : rescueOrder(monitors, lid);
    for (const monitor of candidates) {
      await this.#loader.switchOn(monitor);
      for (const ms of LOOKS_MS) {
        await delay(ms);
        if (!(await connectedMonitors(hyprland)).some(isWorking)) continue;
        tell(`No screen was on, so ${monitor.name} was switched on.`);
        return true;
      }
    }
    return candidates.length === 0;
  }

  /** Another service has taken over, so what was loaded here may be gone. */
  forget(): void {
    this.#loader.plan = undefined;
  }

  idle(): Promise<void> {
    return this.#queue.idle();
  }

  async #plan(
    { destination }: ProfilesConfig,
    text: ReturnType<typeof currentText>,
    monitors: readonly Output[],
  ) {
    const { hyprland, env } = this.options;
    const rewriteShell = await shellRewriterFor(text.rendered.text);
    return planFiles({ ...text, destination, monitors, target: hyprland, env, rewriteShell });
  }

  async #faults(): Promise<string[]> {
    const rules = this.#loader.plan?.rules ?? [];
    return whatDidNotTake(rules, await connectedMonitors(this.options.hyprland));
  }

  async #install(config: ProfilesConfig, plan: Plan): Promise<boolean> {
    const { env, log, dryRun, tell } = this.options;
    if (dryRun) {
      for (const { path, text, linkTo } of plan.files.filter((file) => !isInPlace(file))) {
        log.info(
          `[DRY RUN] Would ${linkTo ? `link ${path} to ${linkTo}` : `write ${path}:\n${text}`}`,
        );
      }
      return false;
    }
    return this.#queue.run(async () => {
      const old = this.#loader.plan;
      let changed = old !== undefined && old.entry.text !== plan.entry.text;
      let written = false;
      const write = () => {
        const files = writeFiles(plan.files, config, env);
        for (const { path, backup } of files) {
          if (backup) log.warn(`${path} was not written by this service; it is kept as ${backup}`);
        }
        written = true;
        changed ||= files.length > 0;
        return files.some(({ path }) => path === plan.entry.path);
      };
      await this.#loader.load(plan, write).catch((error) => {
        if (!written) throw error;
        tell(`Hyprland did not take all of ${plan.entry.path}: ${describeError(error)}`);
      });
      if (changed) for (const found of plan.diagnostics) log.warn(formatDiagnostic(found));
      this.#advise();
      return changed;
    });
  }

  #advise(): void {
    const { hyprland, env, tell } = this.options;
    const path = this.#loader.loadedBy === "us" ? this.#loader.plan?.entry.path : undefined;
    if (path && path !== this.#advised) tell(adviceToLoad(hyprland, path, env));
    this.#advised = path;
  }
}
