import { type Environment, type FileWatcher, watchFiles } from "@hyprgraft/user-files";
import { matchRule } from "../config/bus-probes.ts";
import type { BusProbe } from "../model.ts";
import { type Bus, type BusKind, type BusSignal, connectBus, socketOf } from "./bus.ts";
import { ask, passesFilters } from "./query.ts";

const BUS = "org.freedesktop.DBus";
/** A socket exists a moment before its bus listens, and an abstract one cannot be watched. */
const RETRIES_MS = [100, 500, 2000, 10_000];

interface SensorListeners {
  onValue(yes: boolean): void;
  /** The last value stands meanwhile. */
  onFailure(error: unknown): void;
}

/** Follows one fact over D-Bus, through restarts of the bus and of the service that knows it. */
export class Sensor implements Disposable {
  /** The first answer or failure has come. */
  readonly ready: Promise<void>;
  readonly #socket: string;
  #bus: Bus | undefined;
  #connecting = false;
  #disposed = false;
  #watcher: FileWatcher | undefined;
  #retry: NodeJS.Timeout | undefined;
  #asking = false;
  #askAgain = false;

  constructor(
    { kind, env }: { kind: BusKind; env: Environment },
    private readonly probe: BusProbe,
    private readonly listeners: SensorListeners,
  ) {
    this.#socket = socketOf(kind, env);
    this.ready = this.#connect(0);
  }

  [Symbol.dispose](): void {
    this.#disposed = true;
    this.#stopWaiting();
    this.#bus?.close();
  }

  async #connect(attempt: number): Promise<void> {
    if (this.#bus || this.#connecting || this.#disposed) return;
    this.#connecting = true;
    try {
      this.#bus = await connectBus(this.#socket, {
        onSignal: (signal) => this.#onSignal(signal),
        onLost: () => {
          this.#bus = undefined;
          this.#waitForBus(0, new Error("the bus went away"));
        },
      });
    } catch (error) {
      return this.#waitForBus(attempt, error);
    } finally {
      this.#connecting = false;
    }
    if (this.#disposed) return this.#bus.close();
    this.#stopWaiting();
    await this.#subscribe(this.#bus);
    await this.#ask();
  }

  async #subscribe(bus: Bus): Promise<void> {
    const { destination, matchRules } = this.probe;
    const restarts = matchRule({ sender: BUS, member: "NameOwnerChanged", arg0: destination });
    const add = { destination: BUS, path: "/org/freedesktop/DBus", method: `${BUS}.AddMatch` };
    for (const rule of [restarts, ...matchRules]) {
      await bus.call({ ...add, body: [rule] }).catch((error) => this.#fail(error));
    }
  }

  #onSignal(signal: BusSignal): void {
    const restarted = signal.name === `${BUS}.NameOwnerChanged`;
    // Asking a service that has just left would start it again.
    if (restarted ? signal.body[2] : passesFilters(this.probe, signal)) void this.#ask();
  }

  async #ask(): Promise<void> {
    this.#askAgain = true;
    if (this.#asking) return;
    this.#asking = true;
    while (this.#askAgain && this.#bus) {
      this.#askAgain = false;
      try {
        const yes = await ask(this.#bus, this.probe);
        if (!this.#disposed) this.listeners.onValue(yes);
      } catch (error) {
        this.#fail(error);
      }
    }
    this.#asking = false;
  }

  #fail(error: unknown): void {
    if (!this.#disposed) this.listeners.onFailure(error);
  }

  #waitForBus(attempt: number, error: unknown): void {
    if (this.#disposed) return;
    this.#fail(error);
    const watchable = this.#socket.startsWith("/");
    if (watchable) this.#watcher ??= watchFiles([this.#socket], () => void this.#connect(0));
    const delay = RETRIES_MS[attempt] ?? (watchable ? undefined : RETRIES_MS.at(-1));
    clearTimeout(this.#retry);
    if (delay) this.#retry = setTimeout(() => void this.#connect(attempt + 1), delay);
  }

  #stopWaiting(): void {
    clearTimeout(this.#retry);
    this.#watcher?.[Symbol.dispose]();
    this.#watcher = undefined;
  }
}
