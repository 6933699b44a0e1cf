import {
  type Action,
  type Client,
  CommandError,
  type Context,
  type IpcError,
  type Monitor,
  type WorkspaceRef,
  type WorkspaceSelector,
} from "../../api.ts";

/** Hyprland's windows and monitors at one moment. */
export interface Desktop {
  windows: readonly Client[];
  monitors: readonly Monitor[];
  focusedMonitor: Monitor;
  focusedWindow: Client | undefined;
}

export async function readDesktop({ hyprland }: Context): Promise<Desktop> {
  const [clients, monitors, focusedWindow] = await hyprland.queryAll(
    "clients",
    "monitors",
    "activewindow",
  );
  const focusedMonitor = monitors.find(({ focused }) => focused) ?? monitors[0];
  if (!focusedMonitor) throw new CommandError("No monitor is on.");
  return {
    windows: clients.filter(({ mapped }) => mapped),
    monitors,
    focusedMonitor,
    focusedWindow,
  };
}

const isUnwritable = (error: unknown) => (error as IpcError).code === "invalid-argument";

/** An action that cannot be written, as with some workspace names in hyprlang, stops no other. */
export async function runWhatCanRun(ctx: Context, actions: readonly Action[]): Promise<void> {
  try {
    await ctx.hyprland.run(...actions);
  } catch (error) {
    if (!isUnwritable(error)) throw error;
    if (actions.length === 1) return ctx.log.warn((error as IpcError).message);
    for (const action of actions) await runWhatCanRun(ctx, [action]);
  }
}

/** Looks at the desktop, and does what `plan` makes of it in one request. */
export async function actOnDesktop(ctx: Context, plan: (desktop: Desktop) => readonly Action[]) {
  await runWhatCanRun(ctx, plan(await readDesktop(ctx)));
}

/** Puts windows back when the plugin unloads, unless they have gone with the compositor. */
export function onLeavingDesktop(ctx: Context, plan: (desktop: Desktop) => readonly Action[]) {
  ctx.onDispose(() => ctx.stopReason === "compositor" || actOnDesktop(ctx, plan));
}

export const when = (condition: unknown, ...actions: Action[]) => (condition ? actions : []);

export function sendWindow(window: string, workspace: WorkspaceSelector): Action {
  return { type: "moveToWorkspace", window, workspace, follow: false };
}

export const monitorOf = (window: Client, { monitors, focusedMonitor }: Desktop) =>
  monitors.find(({ id }) => id === window.monitor) ?? focusedMonitor;

export function isShown({ address }: WorkspaceRef, monitors: readonly Monitor[]) {
  return monitors.some(
    (monitor) =>
      monitor.activeWorkspace.address === address || monitor.specialWorkspace.address === address,
  );
}

/** Hides a special workspace if it is shown. Toggling it from another monitor would fetch it. */
export function hideSpecial(fullName: string, { monitors }: Desktop): Action[] {
  const monitor = monitors.find(({ specialWorkspace }) => specialWorkspace.name === fullName);
  if (!monitor) return [];
  return [
    { type: "focusMonitor", monitor: monitor.name },
    { type: "toggleSpecial", name: fullName.replace(/^special:?/, "") },
  ];
}

/** Hyprland neither places nor pins a full-screen window. This acts on the focused one. */
export const leaveFullscreen = (focused: Client) =>
  when(focused.fullscreen, { type: "fullscreenState", internal: 0, client: 0 });

/** Reads an argument such as `+1` or `-2`. */
export function readStep(command: string, [text = "", ...rest]: readonly string[]): number {
  if (/^[-+]?\d{1,9}$/.test(text) && rest.length === 0) return Number(text);
  throw new CommandError(`${command} takes one whole number, such as +1 or -1.`);
}
