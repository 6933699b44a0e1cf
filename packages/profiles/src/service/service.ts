import { isDeepStrictEqual } from "node:util";
import type { Hyprland } from "@hyprgraft/ipc";
import type { Environment } from "@hyprgraft/user-files";
import { prepareDestination } from "../apply/destination.ts";
import { connectedMonitors, isStuck } from "../apply/screens.ts";
import { chooseProfile, type Match } from "../matching/choose.ts";
import type { Log, Output, ProfilesConfig, Situation } from "../model.ts";
import { renderProfile } from "../render/render-profile.ts";
import { Applier } from "./applier.ts";
import { claimant, claimScreens } from "./claim.ts";
import { ConfigSource } from "./config-source.ts";
import { hookRunner } from "./hooks.ts";
import { Queue } from "./queue.ts";
import { Reporter } from "./reporter.ts";
import { type SensorOptions, Sensors } from "./sensors.ts";

export interface ServiceOptions extends SensorOptions {
  /** The config. */
  file: string;
  hyprland: Hyprland;
  log: Log;
  /** Default: `process.env`. */
  env?: Environment;
  /** Log what would be done, and change nothing. */
  dryRun?: boolean;
  /** Reload when the config or a profile is saved. Default: true. */
  watch?: boolean;
  /** Do nothing while a service without this option runs in the same session. */
  standBy?: boolean;
}

/** Long enough for the next profile to light a screen first, unless something holds it up. */
const RESCUE_AFTER_MS = 250;

/** Switching a monitor on or off sends the same events as plugging it, and must not count. */
function fingerprint({ monitors, power, lid }: Situation) {
  const identity = (monitor: Output) => [monitor.name, monitor.description, isStuck(monitor)];
  return { screens: JSON.stringify(monitors.map(identity)), power, lid };
}

/** Keeps the profile that fits the monitors, the power line and the lid applied. */
export class ProfileService implements AsyncDisposable {
  readonly #options: ServiceOptions & { env: Environment; dryRun: boolean };
  readonly #source: ConfigSource;
  readonly #sensors: Sensors;
  readonly #applier: Applier;
  readonly #reporter: Reporter;
  readonly #runHook: ReturnType<typeof hookRunner>;
  readonly #evaluations = new Queue();
  /** Post-apply commands keep their order, but hold up no profile. */
  readonly #aftermath = new Queue();
  readonly #stopping = new AbortController();
  #claim: Disposable | undefined;
  #config: ProfilesConfig | undefined;
  #active: string | undefined;
  #seen: ReturnType<typeof fingerprint> | undefined;
  /** Since the last choice. A screen may have been switched on meanwhile, lest all be dark. */
  #replugged = false;
  #debounce: NodeJS.Timeout | undefined;
  #rescue: NodeJS.Timeout | undefined;

  constructor(given: ServiceOptions) {
    const { env = process.env, dryRun = false, watch = true } = given;
    const onError = (error: unknown) => this.report(error);
    const options = { ...given, env, dryRun, hyprland: given.hyprland.scope({ onError }) };
    const onSave = watch ? () => void this.reload().catch(onError) : undefined;
    this.#options = options;
    this.#source = new ConfigSource({ ...options, onSave, onError });
    this.#sensors = new Sensors(options, () => void this.#notice().catch(onError));
    this.#reporter = new Reporter(options);
    this.#applier = new Applier({ ...options, tell: (text) => this.#reporter.warn(text) });
    this.#runHook = hookRunner({ ...options, signal: this.#stopping.signal });
  }

  /** The last config that was good. */
  get config(): ProfilesConfig | undefined {
    return this.#config;
  }

  /** The name of the profile that is applied, unless none fits. */
  get activeProfile(): string | undefined {
    return this.#active;
  }

  /**
   * Applies the profile that fits, then follows events until it is disposed. It does so even when
   * this rejects, so saving a mended config is enough.
   */
  start(): Promise<void> {
    const { hyprland, env, dryRun, standBy } = this.#options;
    const { events } = hyprland;
    if (!dryRun && !standBy) this.#claim = claimScreens(hyprland.instance);
    events.monitoradded.connect(() => this.#notice());
    events.monitorremoved.connect(() => this.#notice());
    events.reconnected.connect(() => this.reapply());
    // The next session may well start with other screens.
    events.exited.connect(() => {
      if (this.#config && !dryRun) prepareDestination(this.#config, env);
    });
    let { dialect } = hyprland;
    events.configreloaded.connect(async () => {
      const switchedLanguage = dialect !== hyprland.dialect;
      dialect = hyprland.dialect;
      if (switchedLanguage) return this.reapply();
      if (this.#superior() === undefined) await this.#applier.afterReload();
      await this.#notice();
    });
    this.#watchForDarkness();
    return this.reload();
  }

  /** Reads the config again and applies it. If it is bad the last good one stays, and this rejects. */
  reload(): Promise<void> {
    return this.#evaluations.run(async () => {
      if (this.#stopped) return;
      try {
        await this.#adopt(await this.#source.read());
      } catch (error) {
        if (this.#config) await this.#sensors.follow(this.#config);
        await this.#lightOneScreen();
        throw error;
      }
      await this.#evaluate({ insist: true });
    });
  }

  /** Chooses and applies now, and undoes any changes made to the screens by hand. */
  reapply(): Promise<void> {
    return this.#evaluations.run(() => this.#evaluate({ insist: true }));
  }

  /** Resolves when all that has been started is done, commands and notifications included. */
  async idle(): Promise<void> {
    await this.#evaluations.idle();
    await Promise.all([this.#applier.idle(), this.#aftermath.idle(), this.#reporter.idle()]);
  }

  /** Logs the error and shows it on the screen, as the service does with its own. */
  report(error: unknown): void {
    if (!this.#stopped) this.#reporter.fail(error, this.#active);
  }

  /** Stops, and leaves the destination and the screens as they are. */
  async [Symbol.asyncDispose](): Promise<void> {
    this.#stopping.abort();
    clearTimeout(this.#debounce);
    clearTimeout(this.#rescue);
    await this.#evaluations.idle();
    await this.#applier.idle();
    for (const part of [this.#source, this.#sensors, this.#claim]) part?.[Symbol.dispose]();
    await this.#options.hyprland.dispose();
  }

  get #stopped(): boolean {
    return this.#stopping.signal.aborted;
  }

  /** The process that this service stands by for. */
  #superior(): number | undefined {
    const { standBy, hyprland } = this.#options;
    return standBy ? claimant(hyprland.instance) : undefined;
  }

  async #adopt(config: ProfilesConfig): Promise<void> {
    await this.#sensors.follow(config);
    if (this.#config) {
      // A template can parse and still fail; the working one must not be given up for it.
      const { match } = chooseProfile(config, await this.#situation());
      if (match) renderProfile(match);
    }
    this.#config = config;
    this.#reporter.recovered();
  }

  async #situation(): Promise<Situation> {
    return { monitors: await connectedMonitors(this.#options.hyprland), ...this.#sensors.state };
  }

  /** Whether it is news. */
  #see(situation: Situation): boolean {
    const before = this.#seen;
    this.#seen = fingerprint(situation);
    this.#replugged ||= before?.screens !== this.#seen.screens;
    return !isDeepStrictEqual(before, this.#seen);
  }

  /** Something may have changed. If it has, a profile is chosen once things are quiet. */
  async #notice(): Promise<void> {
    this.#watchForDarkness();
    if (!this.#config) return;
    if (!this.#see(await this.#situation()) || this.#stopped) return;
    clearTimeout(this.#debounce);
    this.#debounce = setTimeout(() => {
      this.#debounce = undefined;
      const evaluation = this.#evaluations.run(() => this.#evaluate({ insist: false }));
      evaluation.catch((error) => this.report(error));
    }, this.#config.debounceMs);
  }

  #watchForDarkness(): void {
    if (this.#stopped) return;
    this.#rescue ??= setTimeout(() => {
      this.#rescue = undefined;
      this.#lightOneScreen().catch((error) => this.report(error));
    }, RESCUE_AFTER_MS);
  }

  async #lightOneScreen(): Promise<void> {
    if (this.#superior() !== undefined) return;
    await this.#applier.rescue(this.#config, this.#sensors.state.lid);
  }

  async #evaluate({ insist }: { insist: boolean }): Promise<void> {
    const config = this.#config;
    const { log } = this.#options;
    if (!config || this.#stopped) return;
    const situation = await this.#situation();
    clearTimeout(this.#debounce);
    this.#debounce = undefined;
    this.#see(situation);
    const names = situation.monitors.map(({ name }) => name).sort();
    log.debug(`Choosing for [${names.join(" ")}], power ${situation.power}, lid ${situation.lid}`);
    const { match } = chooseProfile(config, situation);
    const superior = this.#superior();
    if (superior !== undefined) {
      this.#active = match?.profile.name;
      this.#seen = undefined;
      this.#applier.forget();
      return log.info(`Leaving the screens to hyprdynamicmonitors (process ${superior})`);
    }
    try {
      if (match) return await this.#apply(config, match, insist);
      this.#active = undefined;
      log.info("No profile matches; `hyprgraft profiles status` says why");
      await this.#applier.defuse(config, situation.monitors);
    } catch (error) {
      await this.#applier.defuse(config, situation.monitors).catch(() => {});
      throw error;
    } finally {
      await this.#lightOneScreen();
    }
  }

  async #apply(config: ProfilesConfig, match: Match, insist: boolean): Promise<void> {
    const { log, dryRun } = this.#options;
    const { name, preApply, postApply } = match.profile;
    const runPostApply = async () =>
      postApply && this.#runHook("post_apply_exec", postApply, config.execTimeoutMs);
    if (preApply) {
      await this.#runHook("pre_apply_exec", preApply, config.execTimeoutMs);
      if (this.#stopped) return;
      // What was chosen before a slow command could switch off the only screen that is left.
      const now = await this.#situation();
      if (!isDeepStrictEqual(fingerprint(now), fingerprint(match.situation))) return this.#notice();
    }
    const mayHaveStrayed = insist || this.#replugged;
    this.#replugged = false;
    const changed = await this.#applier.apply(config, match);
    if (dryRun) {
      log.info(`[DRY RUN] Profile "${name}" matches`);
      await runPostApply();
      return this.#reporter.applied(name, config);
    }
    this.#active = name;
    this.#reporter.recovered();
    if (!changed && mayHaveStrayed) await this.#applier.reassert();
    const faults = await this.#applier.readBack(() => this.#debounce !== undefined);
    if (faults.length > 0) {
      const problem = `Profile "${name}" did not take fully: ${faults.join("; ")}.`;
      if (changed) this.#reporter.warn(problem);
      else log.warn(problem);
    }
    log.info(`Profile "${name}" ${changed ? "applied" : "is in place"}`);
    if (!changed) return;
    void this.#aftermath.run(runPostApply);
    this.#reporter.applied(name, config);
  }
}
