import { connectHyprland, type Hyprland, type ReadonlySignal } from "@hyprgraft/ipc";
import type { Niri } from "@hyprgraft/ipc/niri";
import { didYouMean, type Environment } from "@hyprgraft/user-files";
import type { Compositor } from "./context/types.ts";
import type { Log } from "./log.ts";

/** The compositor that the daemon runs beside. */
export interface Session {
  compositor: Compositor;
  hyprland?: Hyprland;
  niri?: Niri;
}

export function describeSession({ hyprland, niri }: Session): string {
  if (hyprland) return `Hyprland ${hyprland.version} (${hyprland.dialect})`;
  return niri ? `Niri ${niri.version}` : "no compositor";
}

export async function connectSession(
  env: Environment,
  log?: Log,
  onGone = () => {},
): Promise<Session> {
  const onError = (error: unknown) =>
    log?.say("warn", error instanceof Error ? error.message : String(error));
  // Niri first: one that runs nested in Hyprland has the variables of both.
  if (env.NIRI_SOCKET) {
    const { connectNiri } = await import("@hyprgraft/ipc/niri");
    const niri = await connectNiri({ env, onError });
    niri.events.Disconnected.once(onGone);
    return { compositor: "niri", niri };
  }
  if (!env.HYPRLAND_INSTANCE_SIGNATURE) return { compositor: "none" };
  const hyprland = await connectHyprland({ env, onError, onWarning: onError });
  hyprland.events.exited.once(onGone);
  hyprland.events.reconnected.connect(() => log?.say("info", "the event stream broke and is back"));
  return { compositor: "hyprland", hyprland };
}

/** Subscribes to an event when a plugin first asks for it, so that the others are never parsed. */
export function eventForwarder(session: Session, emit: (event: string, payload: unknown) => void) {
  const signals: Readonly<Record<string, ReadonlySignal<unknown>>> =
    (session.hyprland ?? session.niri)?.events ?? {};
  const forwarded = new Set(["reload"]);
  return (event: string): void => {
    if (forwarded.has(event)) return;
    // Niri's names are capitalised. A plugin for both compositors listens to the names of both.
    const owner = /^[A-Z]/.test(event) ? "niri" : "hyprland";
    if (owner !== session.compositor) return;
    const signal = event in signals ? signals[event] : undefined;
    if (!signal?.connect) {
      const hint = didYouMean(event, Object.keys(signals)) ?? "";
      throw new Error(`there is no event named "${event}". ${hint}`.trim());
    }
    signal.connect((payload) => emit(event, payload));
    forwarded.add(event);
  };
}
