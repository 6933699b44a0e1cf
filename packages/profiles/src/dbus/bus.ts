import type { Duplex } from "node:stream";
import type { Environment } from "@hyprgraft/user-files";
import type { Message, MessageBus } from "dbus-next";

export type BusKind = "system" | "session";

interface Call {
  destination: string;
  path: string;
  /** With its interface: `org.freedesktop.DBus.Properties.Get`. */
  method: string;
  signature?: string;
  body?: readonly unknown[];
}

export interface BusSignal {
  /** With its interface. */
  name: string;
  body: unknown[];
}

export interface Bus {
  call(call: Call): Promise<{ signature: string; body: unknown[] }>;
  close(): void;
}

interface BusListeners {
  onSignal?(signal: BusSignal): void;
  onLost?(): void;
}

const REPLY_TIMEOUT_MS = 10_000;

/** The bus's socket: a path, or an abstract name after a NUL. Only `env` is asked. */
export function socketOf(kind: BusKind, env: Environment): string {
  const address = kind === "system" ? env.DBUS_SYSTEM_BUS_ADDRESS : env.DBUS_SESSION_BUS_ADDRESS;
  if (!address && kind === "system") return "/run/dbus/system_bus_socket";
  if (!address && env.XDG_RUNTIME_DIR) return `${env.XDG_RUNTIME_DIR}/bus`;
  const [, form, name] =
    /(?:^|;)unix:(?:[^;]*,)?(path|abstract)=([^,;]+)/.exec(address ?? "") ?? [];
  if (!name) throw new Error(`the ${kind} bus has no Unix socket address`);
  return (form === "abstract" ? "\0" : "") + decodeURIComponent(name);
}

/** dbus-next tells nobody when its socket closes, and cannot close one that hangs. */
const streamOf = (bus: MessageBus) =>
  (bus as MessageBus & { _connection: { stream: Duplex } })._connection.stream;

export async function connectBus(socket: string, listeners: BusListeners = {}): Promise<Bus> {
  const { default: dbus } = await import("dbus-next");
  // Despite its name this opens any bus. With `socket=` it needs no native module.
  const bus = dbus.sessionBus({ busAddress: `unix:socket=${socket}` });
  const stream = streamOf(bus);
  const waiting = new Set<(error: Error) => void>();
  let state: "connecting" | "open" | "closed" = "connecting";

  function end(error: Error) {
    const wasOpen = state === "open";
    state = "closed";
    stream.destroy();
    for (const fail of waiting) fail(error);
    if (wasOpen) listeners.onLost?.();
  }

  function bounded<Result>(work: Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      const settle = (finish: () => void) => {
        clearTimeout(timer);
        waiting.delete(fail);
        finish();
      };
      const fail = (error: Error) => settle(() => reject(error));
      const timer = setTimeout(fail, REPLY_TIMEOUT_MS, new Error("D-Bus gave no answer"));
      waiting.add(fail);
      work.then((result) => settle(() => resolve(result)), fail);
    });
  }

  bus.on("error", end);
  stream.on("close", () => end(new Error("the bus closed the connection")));
  bus.on("message", ({ type, interface: from, member, body }: Message) => {
    if (type === dbus.MessageType.SIGNAL) listeners.onSignal?.({ name: `${from}.${member}`, body });
  });
  try {
    await bounded(new Promise((resolve) => bus.once("connect", resolve)));
  } catch (error) {
    stream.destroy();
    throw error;
  }
  state = "open";

  return {
    async call({ method, body = [], signature = "s".repeat(body.length), ...target }) {
      if (state === "closed") throw new Error("the bus closed the connection");
      const dot = method.lastIndexOf(".");
      const names = { interface: method.slice(0, Math.max(dot, 0)), member: method.slice(dot + 1) };
      const message = new dbus.Message({ ...target, ...names, signature, body: [...body] });
      const reply = await bounded(bus.call(message));
      return { signature: reply?.signature ?? "", body: reply?.body ?? [] };
    },
    close() {
      state = "closed";
      end(new Error("the connection was closed"));
    },
  };
}
