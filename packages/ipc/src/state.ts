import type { LiveMonitor, LiveState, LiveWindow, LiveWorkspace } from "./api.ts";
import { parseEvent } from "./events/parse.ts";
import type { Client, Monitor, Workspace, WorkspaceRef } from "./replies.ts";

interface Snapshot {
  clients: Client[];
  workspaces: Workspace[];
  monitors: Monitor[];
  activeWindow: Client | undefined;
}

function refOf({ address, id, name, special }: WorkspaceRef): WorkspaceRef {
  return id === undefined ? { address, name, special } : { address, id, name, special };
}

function refFromEvent(event: { workspaceAddress: string; workspace: string }): WorkspaceRef {
  const { workspaceAddress: address, workspace: name } = event;
  const id = /^-?\d+$/.test(address) ? Number(address) : undefined;
  const special = (id ?? -1) < 0 && name.startsWith("special:");
  return refOf({ address, id, name, special });
}

function patch<T>(map: Map<string, T>, key: string | undefined, change: Partial<T>) {
  const current = key === undefined ? undefined : map.get(key);
  if (key !== undefined && current) map.set(key, { ...current, ...change });
}

/**
 * Folds events into the state. A snapshot may be newer than the events that follow it; as each
 * event states a value and not a step, the state is right again once they have all been applied.
 */
export class StateTracker implements LiveState {
  readonly windows = new Map<string, LiveWindow>();
  readonly workspaces = new Map<string, LiveWorkspace>();
  readonly monitors = new Map<string, LiveMonitor>();
  #activeAddress: string | undefined;
  #focusedName: string | undefined;

  get activeWindow() {
    return this.#activeAddress === undefined ? undefined : this.windows.get(this.#activeAddress);
  }

  get focusedMonitor() {
    return this.#focusedName === undefined ? undefined : this.monitors.get(this.#focusedName);
  }

  get activeWorkspace() {
    return this.focusedMonitor?.activeWorkspace;
  }

  reset({ clients, workspaces, monitors, activeWindow }: Snapshot) {
    this.windows.clear();
    for (const client of clients) {
      const { address, title, initialClass, initialTitle, pid, floating, pinned } = client;
      this.windows.set(address, {
        address,
        class: client.class,
        title,
        initialClass,
        initialTitle,
        pid,
        workspace: refOf(client.workspace),
        floating,
        pinned,
      });
    }
    this.workspaces.clear();
    for (const workspace of workspaces) {
      this.workspaces.set(workspace.address, { ...refOf(workspace), monitor: workspace.monitor });
    }
    this.monitors.clear();
    for (const { id, name, description, activeWorkspace, specialWorkspace } of monitors) {
      this.monitors.set(name, {
        id,
        name,
        description,
        activeWorkspace: refOf(activeWorkspace),
        specialWorkspace: specialWorkspace.name ? refOf(specialWorkspace) : undefined,
      });
    }
    this.#activeAddress = activeWindow?.address;
    this.#focusedName = monitors.find((monitor) => monitor.focused)?.name;
  }

  /** Applies an event. False means that it tells too little, and a snapshot must take its place. */
  apply(name: string, data: string): boolean {
    switch (name) {
      case "activewindowv2":
        this.#activeAddress = parseEvent(name, data).address;
        // A pinned window that gets the focus joins the focused workspace, with no event.
        return (
          !this.activeWindow?.pinned ||
          this.activeWindow.workspace.address === this.activeWorkspace?.address
        );
      case "openwindow":
        return this.windows.has(parseEvent(name, data).address);
      case "closewindow": {
        const { address } = parseEvent(name, data);
        this.windows.delete(address);
        if (this.#activeAddress === address) this.#activeAddress = undefined;
        return true;
      }
      case "windowtitlev2":
      case "changefloatingmode":
      case "pin": {
        const { address, ...change } = parseEvent(name, data);
        patch<LiveWindow>(this.windows, address, change);
        // With no event, tiling unpins a window, and pinning one that is out of sight fetches it.
        if (name === "changefloatingmode") return !this.windows.get(address)?.pinned;
        return name !== "pin" || !this.#isPinnedOutOfSight(address);
      }
      case "movewindowv2": {
        const event = parseEvent(name, data);
        patch(this.windows, event.address, { workspace: this.#refFor(event) });
        return true;
      }
      case "createworkspacev2": {
        const ref = refFromEvent(parseEvent(name, data));
        if (this.workspaces.has(ref.address)) return true;
        // A rule may have put it on any monitor. A special one follows the focus when it is shown.
        if (!ref.special && this.monitors.size !== 1) return false;
        this.workspaces.set(ref.address, { ...ref, monitor: this.#focusedName ?? "" });
        return true;
      }
      case "destroyworkspacev2":
        this.workspaces.delete(parseEvent(name, data).workspaceAddress);
        return true;
      case "workspacev2": {
        const workspace = this.workspaces.get(parseEvent(name, data).workspaceAddress);
        if (!workspace) return false;
        patch(this.monitors, workspace.monitor, { activeWorkspace: refOf(workspace) });
        return true;
      }
      case "activespecialv2": {
        const { monitor, ...event } = parseEvent(name, data);
        const specialWorkspace = event.workspace ? this.#refFor(event) : undefined;
        patch(this.monitors, monitor, { specialWorkspace });
        patch(this.workspaces, specialWorkspace?.address, { monitor });
        return true;
      }
      case "focusedmonv2":
        this.#focusedName = parseEvent(name, data).monitor;
        return true;
      // Each of these changes more than its own line says, and all are rare.
      case "moveworkspace":
      case "renameworkspace":
      case "changeworkspaceid":
      case "monitoradded":
      case "monitorremoved":
      case "configreloaded":
        return false;
      default:
        return true;
    }
  }

  #isPinnedOutOfSight(address: string) {
    const window = this.windows.get(address);
    const shown = [...this.monitors.values()].map(({ activeWorkspace }) => activeWorkspace.address);
    return window?.pinned === true && !shown.includes(window.workspace.address);
  }

  #refFor(event: { workspaceAddress: string; workspace: string }) {
    const known = this.workspaces.get(event.workspaceAddress);
    return known ? refOf(known) : refFromEvent(event);
  }
}
