import { type Action, type Client, workspaceSelector, z } from "../../api.ts";
import { type Desktop, leaveFullscreen, monitorOf, sendWindow, when } from "../shared/desktop.ts";
import { add, pairInPixels, placeWindow, screenBox, subtract } from "../shared/geometry.ts";
import { NotedBox, windowNotes } from "../shared/window-notes.ts";

export interface Stash {
  name: string;
  size: string;
  position: string;
  preserve_aspect: boolean;
}

const notes = windowNotes(
  "stash",
  z.object({
    stash: z.string(),
    wasFloating: z.boolean(),
    /** Where the user left it, from its monitor's corner. */
    left: NotedBox.optional(),
  }),
);

const hideout = (name: string) => `special:st-${name}`;

const occupantsOf = (name: string, { windows }: Desktop) =>
  windows.filter((window) => notes.read(window)?.stash === name);

const unpin = ({ address, pinned }: Client) => when(pinned, { type: "togglePin", window: address });

const bringHere = ({ address }: Client, { focusedMonitor }: Desktop) =>
  sendWindow(address, workspaceSelector(focusedMonitor.activeWorkspace));

function release(window: Client, desktop: Desktop): Action[] {
  const state = notes.read(window)?.wasFloating ? "on" : "off";
  return [
    ...unpin(window),
    bringHere(window, desktop),
    { type: "float", window: window.address, state },
    ...notes.erase(window),
  ];
}

/** Frees the windows of every stash but those named. */
export function releaseOthers(desktop: Desktop, kept: readonly string[]): Action[] {
  return desktop.windows.flatMap((window) => {
    const note = notes.read(window);
    return note && !kept.includes(note.stash) ? release(window, desktop) : [];
  });
}

export function send(desktop: Desktop, { name }: Stash): Action[] {
  const { focusedWindow: focused } = desktop;
  if (!focused) return [];
  const { address: window } = focused;
  const note = notes.read(focused);
  if (note?.stash === name) {
    return [
      ...leaveFullscreen(focused),
      ...release(focused, desktop),
      { type: "focusWindow", window },
    ];
  }
  return [
    ...leaveFullscreen(focused),
    ...unpin(focused),
    ...occupantsOf(name, desktop).flatMap((occupant) => release(occupant, desktop)),
    ...notes.write(focused, { stash: name, wasFloating: note?.wasFloating ?? focused.floating }),
    sendWindow(window, hideout(name)),
    { type: "float", window, state: "on" },
  ];
}

export function toggle(desktop: Desktop, stash: Stash): Action[] {
  const [occupant] = occupantsOf(stash.name, desktop);
  const note = occupant && notes.read(occupant);
  if (!occupant || !note) return [];
  const { address: window, at, size, fullscreen } = occupant;

  if (occupant.workspace.name !== hideout(stash.name)) {
    const left = { at: subtract(at, screenBox(monitorOf(occupant, desktop)).at), size };
    return [
      ...when(fullscreen, { type: "focusWindow", window }, ...leaveFullscreen(occupant)),
      ...when(stash.preserve_aspect && !fullscreen, ...notes.write(occupant, { ...note, left })),
      ...unpin(occupant),
      sendWindow(window, hideout(stash.name)),
    ];
  }

  const screen = screenBox(desktop.focusedMonitor);
  const box = (stash.preserve_aspect && note.left) || {
    at: pairInPixels(stash.position, screen),
    size: pairInPixels(stash.size, screen),
  };
  return [
    bringHere(occupant, desktop),
    { type: "float", window, state: "on" },
    ...placeWindow(window, { at: add(screen.at, box.at), size: box.size }),
    ...when(!occupant.pinned, { type: "togglePin", window }),
    { type: "focusWindow", window },
  ];
}
