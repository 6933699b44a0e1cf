import { join } from "node:path";
import type { ConnectOptions, Hyprland } from "./api.ts";
import { CommandSocket } from "./command-socket.ts";
import { EventFeed } from "./events/feed.ts";
import type { EventName } from "./events/types.ts";
import { findInstance } from "./instances.ts";
import { Scope } from "./scope.ts";
import { Session } from "./session.ts";
import { Keeper } from "./settings/keeper.ts";
import { StateTracker } from "./state.ts";

const DEFAULT_TIMEOUT_MS = 5000;

const REPLACEMENTS: { readonly [N in EventName]?: EventName } = {
  activewindow: "activewindowv2",
  ignoregrouplock: "lockgroups",
};

function deprecationWarner(warn: (message: string) => void) {
  const warned = new Set<EventName>();
  return (name: EventName) => {
    const replacement = REPLACEMENTS[name];
    if (replacement === undefined || warned.has(name)) return;
    warned.add(name);
    warn(`The event "${name}" is deprecated: use "${replacement}".`);
  };
}

/** Connects to a running Hyprland. The connection keeps the process alive until it is disposed. */
export async function connectHyprland(options: ConnectOptions = {}): Promise<Hyprland> {
  const { onWarning = (message) => process.emitWarning(message) } = options;
  const onError = options.onError ?? ((error) => onWarning(String(error)));
  const instance = options.instance ?? findInstance(options.env);
  const socketPath = join(instance.directory, ".socket.sock");
  const session = new Session(
    new CommandSocket(socketPath, options.timeoutMs ?? DEFAULT_TIMEOUT_MS),
  );
  const keeper = new Keeper(session, onError);
  const state = new StateTracker();

  async function resync(mayHaveReloaded: boolean) {
    if (mayHaveReloaded) {
      // `reload full-reset` can change the language of a running session.
      await session.identify();
      await keeper.restore();
    }
    const [clients, workspaces, monitors, activeWindow] = await session.queryAll(
      "clients",
      "workspaces",
      "monitors",
      "activewindow",
    );
    state.reset({ clients, workspaces, monitors, activeWindow });
  }

  const path = join(instance.directory, ".socket2.sock");
  const feed = new EventFeed({ path, state, resync, onError });
  const noteListener = deprecationWarner(onWarning);
  const connection = { instance, session, state, feed, keeper, noteListener };
  const root = new Scope(connection, options.onError, () => feed.close());
  // After everyone has heard of the exit.
  feed.signal("exited").once(() => queueMicrotask(() => root.silence()));
  await feed.open();
  return root;
}
