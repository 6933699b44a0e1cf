import type { Hyprland } from "@hyprgraft/ipc";
import type { Niri } from "@hyprgraft/ipc/niri";
import type { PluginContext } from "@hyprgraft/plugin-host";
import type { Plugin } from "../api.ts";
import type { Log } from "../log.ts";
import { createNative, type NativeServices } from "../native/context.ts";
import type { NativeRuntime } from "../native/runtime.ts";
import type { Native } from "../native/types.ts";
import type { Notify } from "../notify.ts";
import type { Session } from "../session.ts";
import { processMembers } from "./processes.ts";
import type { Compositor, DaemonContext, PluginControl } from "./types.ts";

/** The daemon's own parts, from which each plugin's context is made. */
export interface DaemonParts {
  env: DaemonContext["env"];
  session: Session;
  log: Log;
  notify: Notify;
  native: NativeRuntime;
  plugins: Omit<PluginControl, "onLog">;
  stopReason(): DaemonContext["stopReason"];
  variables(): DaemonContext["variables"];
  /** Starts passing an event on to the plugins. Throws if there is no such event. */
  forward(event: string): void;
}

const NAMES: Record<Compositor, string> = {
  hyprland: "Hyprland",
  niri: "Niri",
  none: "no compositor",
};

function unsupported(wanted: readonly Compositor[], { compositor }: Session): Error {
  const names = wanted.map((name) => NAMES[name]).join(" or ");
  return new Error(`it needs ${names}, and this session has ${NAMES[compositor]}`);
}

/** The members that the daemon adds to a plugin's context. */
export function extendContext(
  ctx: PluginContext,
  { compositors }: Pick<Plugin, "name" | "compositors">,
  parts: DaemonParts,
  describe: NativeServices["describe"],
): DaemonContext & Pick<PluginContext, "on"> {
  const { env, session, log } = parts;
  if (compositors && !compositors.includes(session.compositor))
    throw unsupported(compositors, session);
  const { on } = ctx;
  const onError = (error: unknown) => ctx.log.error(error);
  const fail = (message: string) =>
    log.write({ level: "error", plugin: ctx.name, message, failure: true });
  let hyprland: Hyprland | undefined;
  let niri: Niri | undefined;
  let native: Native | undefined;
  // Registered first and so undone last: the plugin's own clean-ups still need the compositor.
  ctx.onDispose(() => (hyprland ?? niri)?.dispose());

  return {
    ...processMembers(ctx, { env, fail }),
    compositor: session.compositor,
    env,
    notify: parts.notify,
    plugins: { ...parts.plugins, onLog: (listener) => ctx.onDispose(log.follow(listener)) },
    get stopReason() {
      return parts.stopReason();
    },
    get variables() {
      return parts.variables();
    },
    get hyprland() {
      if (!session.hyprland) throw unsupported(["hyprland"], session);
      hyprland ??= session.hyprland.scope({ onError });
      return hyprland;
    },
    get niri() {
      if (!session.niri) throw unsupported(["niri"], session);
      niri ??= session.niri.scope({ onError });
      return niri;
    },
    get native() {
      native ??= createNative(ctx, { runtime: parts.native, describe, fail });
      return native;
    },
    on(event, handler) {
      parts.forward(event);
      return on(event, handler);
    },
  };
}
