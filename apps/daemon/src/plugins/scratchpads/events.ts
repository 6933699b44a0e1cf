import type { Context } from "../../api.ts";
import type { Draft } from "./draft.ts";
import { isHidingPlace, membersOf } from "./membership.ts";
import type { Scratchpads } from "./scratchpads.ts";

/** Showing a window moves the pointer and the focus about, which is not the user leaving it. */
const FOCUS_SETTLES_S = 0.3;
/** A monitor that is switched off and on again is gone for a moment. */
const MONITOR_RETURNS_MS = 1000;
const WORKSPACES_SETTLE_MS = 2000;

/** Timers by name. Starting one that runs already changes nothing. */
function namedTimers(ctx: Context) {
  const timers = new Map<string, Disposable>();
  const cancel = (name: string) => {
    timers.get(name)?.[Symbol.dispose]();
    timers.delete(name);
  };
  const start = (name: string, milliseconds: number, task: () => unknown) => {
    if (timers.has(name)) return;
    const run = () => timers.delete(name) && task();
    timers.set(name, ctx.after(milliseconds, run));
  };
  return { start, cancel };
}

export function followWindows(ctx: Context, scratchpads: Scratchpads) {
  const { pending } = scratchpads.launches;

  function wouldJoin(address: string) {
    const window = ctx.hyprland.state.windows.get(address);
    return scratchpads.sightings.some(({ pad: { name, multi } }) => {
      const pad = scratchpads.pads.get(name);
      return multi && pad && window && scratchpads.matches(pad, window);
    });
  }

  ctx.on("openwindow", ({ address, workspace }) => {
    for (const launch of pending.values()) launch.opened.add(address);
    const matters = pending.size > 0 || isHidingPlace(workspace) || wouldJoin(address);
    return matters && scratchpads.change();
  });

  ctx.on("windowtitlev2", ({ address }) => {
    const isAwaited = [...pending.values()].some((launch) => launch.opened.has(address));
    return isAwaited && scratchpads.change();
  });

  ctx.on("closewindow", ({ address }) => {
    for (const name of scratchpads.pads.keys()) {
      const memory = scratchpads.memoryOf(name);
      if (memory.cameFrom === address) memory.cameFrom = undefined;
    }
    const wasMember = scratchpads.sightings.some(({ addresses }) => addresses.includes(address));
    return wasMember && scratchpads.change();
  });

  ctx.on("reconnected", () => {
    // Which of them opened while the events were lost, nobody knows.
    const windows = [...ctx.hyprland.state.windows.values()];
    const parked = windows.filter(({ workspace }) => isHidingPlace(workspace.name));
    for (const { opened } of pending.values())
      for (const { address } of parked) opened.add(address);
    return scratchpads.change();
  });
}

export function hideOnUnfocus(ctx: Context, scratchpads: Scratchpads) {
  const timers = namedTimers(ctx);

  function hideIfLeft(draft: Draft, name: string, shownAt: number) {
    const pad = scratchpads.pads.get(name);
    const hasFocus = membersOf(draft, name)?.all.some((window) => window === draft.focused);
    const wasShownAgain = scratchpads.memoryOf(name).shownAt !== shownAt;
    if (pad && hasFocus === false && !wasShownAgain) scratchpads.hide(draft, pad);
  }

  ctx.on("activewindowv2", ({ address }) => {
    for (const { pad, addresses, shownOn } of scratchpads.sightings) {
      if (pad.unfocus !== "hide") continue;
      const { shownAt } = scratchpads.memoryOf(pad.name);
      if (!shownOn || (address && addresses.includes(address))) {
        timers.cancel(pad.name);
      } else if (process.uptime() - shownAt > FOCUS_SETTLES_S) {
        const check = () => scratchpads.change((draft) => hideIfLeft(draft, pad.name, shownAt));
        timers.start(pad.name, pad.hysteresis * 1000, check);
      }
    }
  });
}

export function followMonitors(ctx: Context, scratchpads: Scratchpads) {
  const removals = namedTimers(ctx);
  const additions = namedTimers(ctx);

  ctx.on("monitorremoved", ({ monitor }) => {
    const lost = scratchpads.sightings
      .filter(({ shownOn }) => shownOn === monitor)
      .map(({ pad: { name } }) => ({ name, shownAt: scratchpads.memoryOf(name).shownAt }));
    const hideLost = (draft: Draft) => {
      for (const { name, shownAt } of lost) {
        const pad = scratchpads.pads.get(name);
        if (pad && scratchpads.memoryOf(name).shownAt === shownAt) {
          scratchpads.hide(draft, pad, { quietly: true });
        }
      }
      putAllAway(scratchpads, draft);
    };
    if (scratchpads.sightings.length === 0) return;
    removals.start(monitor, MONITOR_RETURNS_MS, () => scratchpads.change(hideLost));
  });

  ctx.on("monitoradded", ({ monitor }) => {
    removals.cancel(monitor);
    if (scratchpads.sightings.length === 0) return;
    const tidy = () => scratchpads.change((draft) => putAllAway(scratchpads, draft));
    additions.start(monitor, WORKSPACES_SETTLE_MS, tidy);
  });
}

/** Puts away those that are half hidden, and those that are shown on no monitor. */
export function putAllAway(scratchpads: Scratchpads, draft: Draft) {
  for (const pad of scratchpads.pads.values()) {
    const main = membersOf(draft, pad.name)?.main;
    if (main && !draft.monitorOf(main)) scratchpads.hide(draft, pad, { quietly: true });
    scratchpads.putAway(draft, pad.name);
  }
}
