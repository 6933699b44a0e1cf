import { IpcError } from "../errors.ts";
import { Signal } from "../signal.ts";
import type { Niri, NiriOptions, NiriSignals } from "./api.ts";
import { EventStream } from "./event-stream.ts";
import { type NiriEvent, type NiriQueries, niriEventNames } from "./model.ts";
import { ask } from "./wire.ts";

/** These wait for the user's click, and answer under another name. */
const PICKS: Partial<Record<keyof NiriQueries, string>> = {
  PickWindow: "PickedWindow",
  PickColor: "PickedColor",
};

interface Connection {
  readonly path: string;
  readonly timeoutMs: number;
  readonly version: string;
  readonly stream: EventStream;
  readonly events: Signal<NiriEvent>;
}

/** Connects to the Niri that `NIRI_SOCKET` names. Its state is loaded when this resolves. */
export async function connectNiri(options: NiriOptions = {}): Promise<Niri> {
  const { env = process.env, timeoutMs = 5000, onError } = options;
  const path = env.NIRI_SOCKET;
  if (!path) throw new IpcError("no-instance", "NIRI_SOCKET is not set. Run this inside Niri.");
  const version = String(await ask(path, "Version", "Version", timeoutMs));
  const events = new Signal<NiriEvent>();
  const stream = new EventStream(path, timeoutMs, (event) => events.emit(event));
  await stream.open();
  return createScope({ path, timeoutMs, version, stream, events }, onError, () => stream.close());
}

function createScope(connection: Connection, onError: NiriOptions["onError"], onEnd: () => void) {
  const children = new Set<Niri>();
  const signals = new Map<string, Signal<unknown>>(
    niriEventNames.map((name) => [name, new Signal({ onError })]),
  );
  const feed = connection.events.connect(({ name, data }) => {
    signals.get(name)?.emit(data);
    if (name === "Disconnected") for (const signal of signals.values()) signal.close();
  });
  let disposed = false;

  function assertOpen() {
    if (disposed) throw new IpcError("closed", "This connection to Niri was disposed.");
  }

  function send(request: unknown, expected: string, timeoutMs = connection.timeoutMs) {
    assertOpen();
    return ask(connection.path, request, expected, timeoutMs);
  }

  const niri: Niri = {
    version: connection.version,
    events: Object.fromEntries(signals) as unknown as NiriSignals,
    get state() {
      return connection.stream.state;
    },
    async query<Name extends keyof NiriQueries>(name: Name) {
      const picked = PICKS[name];
      return (await (picked ? send(name, picked, 0) : send(name, name))) as NiriQueries[Name];
    },
    async run(...actions) {
      for (const action of actions) await send({ Action: action }, "Handled");
    },
    async configureOutput(output, ...actions) {
      let connected = true;
      for (const action of actions) {
        const outcome = await send({ Output: { output, action } }, "OutputConfigChanged");
        connected = outcome === "Applied";
      }
      return connected;
    },
    scope(options = {}) {
      assertOpen();
      const child = createScope(connection, options.onError ?? onError, () =>
        children.delete(child),
      );
      children.add(child);
      return child;
    },
    async dispose() {
      disposed = true;
      feed[Symbol.dispose]();
      for (const signal of signals.values()) signal.close();
      onEnd();
      await Promise.all([...children].map((child) => child.dispose()));
    },
    [Symbol.asyncDispose]: () => niri.dispose(),
  };
  return niri;
}
