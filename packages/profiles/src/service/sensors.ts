import { readFileSync } from "node:fs";
import type { Environment } from "@hyprgraft/user-files";
import type { Sensor } from "../dbus/sensor.ts";
import { describeError } from "../errors.ts";
import {
  allProfiles,
  type LidState,
  type Log,
  type PowerState,
  type ProfilesConfig,
} from "../model.ts";

export interface SensorOptions {
  /** Follow the power line. Default: if a profile asks about it and this is no desktop computer. */
  powerEvents?: boolean;
  /** Follow the lid. Default: if a profile asks about it. */
  lidEvents?: boolean;
  /** Look for both on the session bus, not the system bus. */
  sessionBus?: boolean;
}

const FACTS = ["power", "lid"] as const;
type Fact = (typeof FACTS)[number];

const FIRST_ANSWER_MS = 2000;
const MENTIONS = { power: /[pP]owerState|isOnAC|isOnBattery/, lid: /[lL]idState|isLid/ };
/** SMBIOS chassis types: portable, laptop, notebook, sub-notebook, convertible, detachable. */
const PORTABLE = /^(8|9|10|14|31|32|portable|laptop|(sub.)?notebook)$/i;

function mayHaveBattery(env: Environment): boolean {
  const file = env.HYPRDYNAMICMONITORS_DMI_PATH_OVERRIDE ?? "/sys/class/dmi/id/chassis_type";
  try {
    return PORTABLE.test(readFileSync(file, "utf8").trim());
  } catch {
    return true;
  }
}

function isFollowed(fact: Fact, config: ProfilesConfig, options: SensorOptions, env: Environment) {
  const asked = allProfiles(config).some(
    (profile) =>
      profile[fact] || (profile.type === "template" && MENTIONS[fact].test(profile.text)),
  );
  if (fact === "lid") return options.lidEvents ?? asked;
  return options.powerEvents ?? (asked && mayHaveBattery(env));
}

/** Power and lid. What is not followed, or has never answered, counts as on AC with the lid open. */
export class Sensors implements Disposable {
  readonly #yes = { power: false, lid: false };
  readonly #running = new Map<Fact, { settings: string; sensor: Sensor }>();

  constructor(
    private readonly options: SensorOptions & { env: Environment; log: Log },
    private readonly onChange: () => void = () => {},
  ) {}

  get state(): { power: PowerState; lid: LidState } {
    return { power: this.#yes.power ? "BAT" : "AC", lid: this.#yes.lid ? "Closed" : "Opened" };
  }

  /** Starts and stops what the config calls for, and waits briefly for the first answers. */
  async follow(config: ProfilesConfig): Promise<void> {
    const wanted = FACTS.filter((fact) => isFollowed(fact, config, this.options, this.options.env));
    const dbus = wanted.length > 0 ? await import("../dbus/sensor.ts") : undefined;
    const started = FACTS.map((fact) =>
      dbus && wanted.includes(fact) ? this.#start(fact, config, dbus.Sensor) : this.#stop(fact),
    );
    let timer: NodeJS.Timeout | undefined;
    const patience = new Promise((resolve) => {
      timer = setTimeout(resolve, FIRST_ANSWER_MS);
    });
    await Promise.race([Promise.all(started), patience]);
    clearTimeout(timer);
  }

  [Symbol.dispose](): void {
    for (const { sensor } of this.#running.values()) sensor[Symbol.dispose]();
    this.#running.clear();
  }

  #stop(fact: Fact): void {
    this.#running.get(fact)?.sensor[Symbol.dispose]();
    this.#running.delete(fact);
    this.#yes[fact] = false;
    this.options.log.debug(`Not following the ${fact} state`);
  }

  async #start(fact: Fact, config: ProfilesConfig, BusSensor: typeof Sensor): Promise<void> {
    const { env, log, sessionBus } = this.options;
    const settings = JSON.stringify(config[fact]);
    if (this.#running.get(fact)?.settings === settings) return;
    this.#running.get(fact)?.sensor[Symbol.dispose]();
    this.#running.delete(fact);

    let failing = false;
    const onFailure = (error: unknown) => {
      if (failing) return;
      failing = true;
      const cause = describeError(error);
      const service = config[fact].destination;
      log.warn(
        `Cannot read the ${fact} state from ${service} (${cause}); taking it as ${this.state[fact]}`,
      );
    };
    const onValue = (yes: boolean) => {
      const changed = this.#yes[fact] !== yes;
      this.#yes[fact] = yes;
      if (changed || failing) log.info(`The ${fact} state is ${this.state[fact]}`);
      failing = false;
      if (changed) this.onChange();
    };
    try {
      const bus = { kind: sessionBus ? "session" : "system", env } as const;
      const sensor = new BusSensor(bus, config[fact], { onValue, onFailure });
      this.#running.set(fact, { settings, sensor });
      await sensor.ready;
    } catch (error) {
      onFailure(error);
    }
  }
}
