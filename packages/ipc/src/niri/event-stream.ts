import type { Socket } from "node:net";
import { IpcError } from "../errors.ts";
import type { NiriEvent } from "./model.ts";
import { applyEvent, emptyState, type NiriState, outputEvents } from "./state.ts";
import { converse, parseLine, readReply } from "./wire.ts";

/** Follows Niri's events and folds them into its state. */
export class EventStream {
  state: NiriState = emptyState;
  #socket: Socket | undefined;
  #closed = false;
  #knowsConfig = false;

  constructor(
    private readonly path: string,
    private readonly timeoutMs: number,
    private readonly onEvent: (event: NiriEvent) => void,
  ) {}

  /** Resolves once Niri has sent the workspaces, windows and keyboard layouts that it has now. */
  open() {
    return new Promise<void>((resolve, reject) => {
      let phase: "asked" | "snapshot" | "live" = "asked";
      const socket = converse(this.path, "EventStream", {
        onLine: (line) => {
          if (phase === "asked") {
            phase = "snapshot";
            try {
              readReply(line, "Handled");
            } catch (error) {
              reject(error);
              socket.destroy();
            }
          } else if (this.#receive(line) === "KeyboardLayoutsChanged") {
            phase = "live";
            socket.setTimeout(0);
            resolve();
          }
        },
        onEnd: (reason) => (phase === "live" ? this.#reopen() : reject(reason)),
      });
      this.#socket = socket.setTimeout(this.timeoutMs);
    });
  }

  close() {
    this.#closed = true;
    this.#socket?.destroy();
  }

  // Niri drops a client that falls 64 events behind. A new stream starts with the whole state.
  #reopen() {
    if (this.#closed) return;
    this.open().catch((error) => {
      const reason = error instanceof IpcError ? error.message : String(error);
      if (!this.#closed) this.onEvent({ name: "Disconnected", data: { reason } });
    });
  }

  #receive(line: string) {
    const [name, data] = parseLine(line) ?? [];
    const event = { name, data } as NiriEvent;
    const before = this.state;
    try {
      this.state = applyEvent(before, event);
    } catch {
      // A later Niri may give an event another shape; the ones that we can read still count.
      return undefined;
    }
    // The first of these only says how the config was before we came.
    if (name === "ConfigLoaded" && !this.#knowsConfig) this.#knowsConfig = true;
    else for (const each of [event, ...outputEvents(before, this.state)]) this.onEvent(each);
    return name;
  }
}
