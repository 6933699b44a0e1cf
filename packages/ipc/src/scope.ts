import type { Action } from "./actions/types.ts";
import type { EventSignals, Hyprland, Instance, LiveState, Notification } from "./api.ts";
import { IpcError } from "./errors.ts";
import type { EventFeed } from "./events/feed.ts";
import { eventNames } from "./events/parse.ts";
import type { EventName, Events } from "./events/types.ts";
import type { QueryName } from "./replies.ts";
import type { WindowSelector } from "./selectors.ts";
import type { Session } from "./session.ts";
import type { Keeper } from "./settings/keeper.ts";
import type { KeptSettings, OptionValue, Setting } from "./settings/types.ts";
import { Signal } from "./signal.ts";

/** What all scopes of one connection share. */
export interface Connection {
  instance: Instance;
  session: Session;
  state: LiveState;
  feed: EventFeed;
  keeper: Keeper;
  /** Called when someone listens to an event, which may be a deprecated one. */
  noteListener(name: EventName): void;
}

type ErrorHandler = ((error: unknown) => void) | undefined;

export class Scope implements Hyprland {
  readonly #connection: Connection;
  readonly #onError: ErrorHandler;
  readonly #afterDispose: () => void;
  readonly #children = new Set<Scope>();
  readonly #holders = new Set<object>();
  readonly #signals = new Map<EventName, Pick<Signal<unknown>, "close">>();
  #events: EventSignals | undefined;
  #isSilent = false;
  #disposal: Promise<void> | undefined;

  constructor(connection: Connection, onError: ErrorHandler, afterDispose: () => void) {
    this.#connection = connection;
    this.#onError = onError;
    this.#afterDispose = afterDispose;
  }

  get instance() {
    return this.#connection.instance;
  }

  get dialect() {
    return this.#connection.session.dialect;
  }

  get version() {
    return this.#connection.session.version;
  }

  get state() {
    return this.#connection.state;
  }

  /** Each signal is made on first use: a scope listens to few of them. */
  get events(): EventSignals {
    this.#events ??= Object.defineProperties(
      {} as EventSignals,
      Object.fromEntries(
        eventNames().map((name) => [name, { enumerable: true, get: () => this.#signal(name) }]),
      ),
    );
    return this.#events;
  }

  query<N extends QueryName>(name: N) {
    return this.#connection.session.query(name);
  }

  queryAll<const N extends readonly QueryName[]>(...names: N) {
    return this.#connection.session.queryAll(...names);
  }

  async getOption(name: string) {
    return (await this.#connection.session.getOptions([name]))[0] as OptionValue;
  }

  getProp(window: WindowSelector, prop: string) {
    return this.#connection.session.getProp(window, prop);
  }

  run(...actions: Action[]) {
    return this.#connection.session.run(actions);
  }

  set(...settings: Setting[]) {
    return this.#connection.session.set(settings);
  }

  async keep(...settings: Setting[]): Promise<KeptSettings> {
    const { keeper } = this.#connection;
    const dispose = () => {
      this.#holders.delete(kept);
      return keeper.release([kept]);
    };
    const update = async (...replacements: Setting[]) => {
      if (this.#disposal || !this.#holders.has(kept)) {
        throw new IpcError(
          "closed",
          "Settings cannot be kept after they or their scope is disposed",
        );
      }
      await keeper.hold(kept, replacements);
    };
    const kept: KeptSettings = { update, dispose, [Symbol.asyncDispose]: dispose };
    this.#holders.add(kept);
    await update(...settings).catch((error) => {
      this.#holders.delete(kept);
      throw error;
    });
    return kept;
  }

  notify(text: string, options?: Notification) {
    return this.#connection.session.notify(text, options);
  }

  async reload() {
    await this.command("reload");
    await this.#connection.keeper.restore();
  }

  command(request: string) {
    return this.#connection.session.command(request);
  }

  request(request: string) {
    return this.#connection.session.request(request);
  }

  batch(requests: readonly string[]) {
    return this.#connection.session.batch(requests);
  }

  scope({ onError = this.#onError }: { onError?: ErrorHandler } = {}): Hyprland {
    if (this.#disposal) throw new IpcError("closed", "This scope has been disposed");
    const child: Scope = new Scope(this.#connection, onError, () => this.#children.delete(child));
    this.#children.add(child);
    if (this.#isSilent) child.silence();
    return child;
  }

  dispose() {
    this.#disposal ??= this.#undoAll();
    return this.#disposal;
  }

  [Symbol.asyncDispose]() {
    return this.dispose();
  }

  /** Ends every listener and iteration, in this scope and below. */
  silence() {
    this.#isSilent = true;
    for (const signal of this.#signals.values()) signal.close();
    for (const child of this.#children) child.silence();
  }

  async #undoAll() {
    this.silence();
    const outcomes = await Promise.allSettled([
      ...[...this.#children].reverse().map((child) => child.dispose()),
      this.#connection.keeper.release([...this.#holders]),
    ]);
    this.#afterDispose();
    for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
  }

  #signal<N extends EventName>(name: N) {
    let signal = this.#signals.get(name);
    if (!signal) {
      signal = new Signal<Events[N]>({
        onError: this.#onError,
        source: (emit) => {
          this.#connection.noteListener(name);
          return this.#connection.feed.signal(name).connect(emit);
        },
      });
      if (this.#isSilent) signal.close();
      this.#signals.set(name, signal);
    }
    return signal;
  }
}
