import type { Socket } from "node:net";
import { IpcError } from "../errors.ts";
import { Signal } from "../signal.ts";
import type { StateTracker } from "../state.ts";
import { isWireEvent, parseEvent } from "./parse.ts";
import { openEventSocket } from "./socket.ts";
import type { EventName, Events } from "./types.ts";

const MAX_RETRY_MS = 2000;

interface FeedOptions {
  path: string;
  state: StateTracker;
  /** Takes a snapshot. After a reload or a gap in the stream it restores kept settings first. */
  resync: (mayHaveReloaded: boolean) => Promise<void>;
  onError: (error: unknown) => void;
}

/** Nobody listens at the path any more, as against being too busy to accept. */
const isGone = (error: unknown) =>
  error instanceof IpcError &&
  /^(?:ENOENT|ECONNREFUSED)$/.test((error.cause as NodeJS.ErrnoException)?.code ?? "");

/** Delivers events in order, each once the state reflects it, and mends a broken stream. */
export class EventFeed {
  readonly #options: FeedOptions;
  readonly #signals = new Map<string, Signal<never>>();
  readonly #raw = this.signal("raw");
  /** Lines that arrived while a snapshot was being taken. */
  #held: string[] | undefined = [];
  #draining: Promise<void> = Promise.resolve();
  #socket: Socket | undefined;
  #retry: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(options: FeedOptions) {
    this.#options = options;
  }

  signal<N extends EventName>(name: N): Signal<Events[N]> {
    if (!this.#signals.has(name)) this.#signals.set(name, new Signal());
    return this.#signals.get(name) as unknown as Signal<Events[N]>;
  }

  /** Listens first and takes the snapshot second, so that nothing falls between them. */
  async open() {
    this.#held = [];
    let isReady = false;
    const socket = await openEventSocket(
      this.#options.path,
      (line) => this.#receive(line),
      () => isReady && this.#onBreak(),
    );
    this.#socket = socket;
    try {
      await this.#options.resync(true);
      if (socket.destroyed || this.#closed) {
        throw new IpcError("connection", "Hyprland closed the event stream");
      }
    } catch (error) {
      socket.destroy();
      throw error;
    }
    isReady = true;
    // A turn later, so that whoever awaits the connection can listen from its first event.
    this.#draining = new Promise(setImmediate).then(() => this.#drain());
  }

  close() {
    this.#closed = true;
    clearTimeout(this.#retry);
    this.#socket?.destroy();
    for (const signal of this.#signals.values()) signal.close();
  }

  #receive(line: string) {
    if (this.#held) this.#held.push(line);
    else if (!this.#deliver(line, false)) {
      this.#held = [line];
      this.#draining = this.#drain();
    }
  }

  async #drain() {
    // The loop also sees the lines that are added while it waits.
    for (const line of this.#held ?? []) {
      if (this.#closed || this.#deliver(line, false)) continue;
      await this.#options.resync(line.startsWith("configreloaded>>")).catch((error) => {
        if (!this.#socket?.destroyed && !isGone(error)) this.#options.onError(error);
      });
      this.#deliver(line, true);
    }
    this.#held = undefined;
  }

  /** False if the line has to wait for a snapshot. */
  #deliver(line: string, isInState: boolean): boolean {
    const divider = line.indexOf(">>");
    if (divider < 0) return true;
    const name = line.slice(0, divider);
    const data = line.slice(divider + 2);
    if (!isInState && !this.#options.state.apply(name, data)) return false;

    if (this.#raw.hasListeners) this.#raw.emit({ name, data });
    if (!this.#signals.get(name)?.hasListeners || !isWireEvent(name)) return true;
    const event = name === "openwindow" ? this.#openedWindow(data) : parseEvent(name, data);
    this.signal(name).emit(this.#withWorkspaceName(event));
    return true;
  }

  /** Where older versions send a workspace's name, 0.57 sends its address. */
  #withWorkspaceName<T extends Events[EventName]>(event: T): T {
    if (!("workspace" in event) || "workspaceAddress" in event) return event;
    const known = this.#options.state.workspaces.get(event.workspace);
    return known ? { ...event, workspace: known.name } : event;
  }

  /** Three of its fields may hold commas. The state knows where they end. */
  #openedWindow(data: string): Events["openwindow"] {
    const event = parseEvent("openwindow", data);
    const window = this.#options.state.windows.get(event.address);
    if (!window) return event;
    const fields = data.slice(data.indexOf(",") + 1);
    const { name, address } = window.workspace;
    const workspace =
      [name, address].find((text) => fields.startsWith(`${text},`)) ?? event.workspace;
    const head = `${workspace},${window.initialClass},`;
    if (!fields.startsWith(head)) return event;
    return { ...event, workspace, class: window.initialClass, title: fields.slice(head.length) };
  }

  async #onBreak() {
    await this.#draining;
    if (this.#closed) return;
    this.signal("disconnected").emit({});
    await this.#reconnect(0);
  }

  async #reconnect(lastDelayMs: number) {
    try {
      await this.open();
      this.signal("reconnected").emit({});
    } catch (error) {
      if (this.#closed) return;
      if (isGone(error)) {
        this.signal("exited").emit({});
        this.close();
        return;
      }
      const delayMs = Math.min(Math.max(lastDelayMs * 2, 20), MAX_RETRY_MS);
      this.#retry = setTimeout(() => this.#reconnect(delayMs), delayMs);
    }
  }
}
