// Which window belongs to which scratchpad is written on the windows, as tags. A tag outlives
// the daemon and dies with its window, so it is never lost and never passes to a reused address.
import type { Client, WorkspaceRef } from "../../api.ts";
import type { Pad } from "./config.ts";
import type { Draft } from "./draft.ts";

const MEMBER = "scratchpad:";
const ATTACHED = "scratchpad-attached";
/** The user took it out, so it is not attached again for matching. */
export const DETACHED = "scratchpad-detached";
/** Put away, or on its way there. */
export const HIDDEN = "scratchpad-hidden";
/** Its process comes from the scratchpad's command, so it is ours to end. */
export const STARTED = "scratchpad-started";

export const memberTag = (name: string) =>
  MEMBER + name.replace(/[^\w.-]/gu, (character) => `%${Buffer.from(character).toString("hex")}`);

/** pyprland's name for it, which users' rules and bars may mention. */
export function hidingPlace(name: string): WorkspaceRef {
  const workspace = `special:S-${name.replace(/[\s:/,;[\]\\]/g, "_")}`;
  return { name: workspace, address: workspace, special: true };
}

export const isHidingPlace = (workspaceName: string) => workspaceName.startsWith("special:S-");

export const memberTagOf = (window: Client) => window.tags.find((tag) => tag.startsWith(MEMBER));

export const isFree = (window: Client) => !memberTagOf(window) && !window.tags.includes(DETACHED);

export interface Members {
  main: Client;
  /** The main window comes first. */
  all: Client[];
}

function taggedWindows(draft: Draft, name: string) {
  const tag = memberTag(name);
  return draft.windows.filter((window) => window.tags.includes(tag));
}

export function membersOf(draft: Draft, name: string): Members | undefined {
  const windows = taggedWindows(draft, name);
  const main = windows.find((window) => !window.tags.includes(ATTACHED));
  return main && { main, all: [main, ...windows.filter((window) => window !== main)] };
}

export const isShown = ({ main }: Members) =>
  !main.tags.includes(HIDDEN) && !isHidingPlace(main.workspace.name);

export function enrol(draft: Draft, name: string, window: Client, role: "main" | "attached") {
  const previous = memberTagOf(window);
  if (previous && previous !== memberTag(name)) draft.tag(window, previous, false);
  draft.tag(window, DETACHED, false);
  draft.tag(window, ATTACHED, role === "attached");
  draft.tag(window, memberTag(name), true);
}

export function makeMain(draft: Draft, pad: Pad, window: Client) {
  enrol(draft, pad.name, window, "main");
  if (!pad.skip_windowrules.includes("float")) draft.float(window);
}

/** Makes it an ordinary window again, where the user can see it. */
export function release(draft: Draft, window: Client) {
  const isOutOfSight = window.tags.includes(HIDDEN) || isHidingPlace(window.workspace.name);
  if (isOutOfSight && !draft.focusedMonitor) return;
  draft.pin(window, false);
  if (isOutOfSight) draft.bringIntoView(window);
  for (const tag of [memberTagOf(window) ?? ATTACHED, ATTACHED, HIDDEN, STARTED]) {
    draft.tag(window, tag, false);
  }
}

/**
 * Brings a scratchpad's tags up to date: a window in its hiding place is its own, an heir takes
 * over from a main window that has closed, and with `multi` others that match are attached.
 */
export function gather(draft: Draft, pad: Pad, matches: (window: Client) => boolean) {
  const place = hidingPlace(pad.name).name;
  const strays = draft.windows.filter((w) => w.workspace.name === place && !memberTagOf(w));
  const orphans = membersOf(draft, pad.name) ? undefined : taggedWindows(draft, pad.name);
  if (orphans) {
    const heir = orphans.find(matches) ?? strays.find(matches) ?? strays[0];
    if (heir) makeMain(draft, pad, heir);
    else for (const orphan of orphans) release(draft, orphan);
  }

  const members = membersOf(draft, pad.name);
  if (!members) return { strays, joined: [] };
  const joins = (window: Client) =>
    strays.includes(window) ? !memberTagOf(window) : pad.multi && isFree(window) && matches(window);
  const joined = draft.windows.filter(joins);
  for (const window of joined) enrol(draft, pad.name, window, "attached");
  return { strays, joined };
}
