import {
  type Action,
  type Client,
  type Monitor,
  type WorkspaceRef,
  workspaceSelector,
} from "../../api.ts";
import { type Point, screenBox } from "../shared/geometry.ts";
import { alongEdges, isSame } from "./geometry.ts";

/**
 * One look at the desktop, and the actions that follow from it. Each method also changes the
 * windows as Hyprland will, so that later decisions build on earlier ones with no second query.
 */
export class Draft {
  /** Batches of actions. Hyprland must draw a frame between one and the next. */
  readonly batches: Action[][] = [[]];
  readonly windows: readonly Client[];
  focused: Client | undefined;

  constructor(
    clients: readonly Client[],
    readonly monitors: readonly Monitor[],
    focusedAddress: string | undefined,
  ) {
    this.windows = clients.filter((client) => client.mapped);
    this.focused = this.windows.find((window) => window.address === focusedAddress);
  }

  get focusedMonitor(): Monitor | undefined {
    return this.monitors.find((monitor) => monitor.focused) ?? this.monitors[0];
  }

  monitorOf(window: Client) {
    return this.monitors.find((monitor) => monitor.id === window.monitor);
  }

  add(action: Action) {
    this.batches.at(-1)?.push(action);
  }

  waitForFrame() {
    this.batches.push([]);
  }

  tag(window: Client, tag: string, wanted: boolean) {
    if (window.tags.includes(tag) === wanted) return;
    this.add({ type: "tagWindow", window: window.address, tag: (wanted ? "+" : "-") + tag });
    window.tags = wanted ? [...window.tags, tag] : window.tags.filter((other) => other !== tag);
  }

  float(window: Client) {
    if (window.floating || window.fullscreen !== 0) return;
    this.add({ type: "float", window: window.address, state: "on" });
    window.floating = true;
    // Hyprland would pick a size of its own, which only another query could tell.
    this.add({
      type: "resizeWindow",
      window: window.address,
      x: window.size[0],
      y: window.size[1],
    });
  }

  pin(window: Client, wanted: boolean) {
    if (window.pinned === wanted || !isMovable(window)) return;
    if (!this.monitorOf(window) && !this.#giveMonitor(window)) return;
    this.add({ type: "togglePin", window: window.address });
    window.pinned = wanted;
  }

  /** Hyprland also pulls a floating window into view, so a `move` must follow to say where. */
  send(window: Client, workspace: WorkspaceRef) {
    if (window.workspace.name === workspace.name) return;
    // A pinned window refuses to enter a special workspace.
    this.pin(window, false);
    const selector = workspaceSelector(workspace);
    this.add({
      type: "moveToWorkspace",
      window: window.address,
      workspace: selector,
      follow: false,
    });
    window.workspace = workspace;
  }

  move(window: Client, [x, y]: Point) {
    if (!isMovable(window)) return;
    this.add({ type: "moveWindow", window: window.address, x, y });
    window.at = [x, y];
  }

  resize(window: Client, [x, y]: Point) {
    if (!isMovable(window) || isSame(window.size, [x, y])) return;
    this.add({ type: "resizeWindow", window: window.address, x, y });
    window.size = [x, y];
  }

  /** To the middle of the focused monitor. */
  bringIntoView(window: Client) {
    const monitor = this.focusedMonitor;
    if (!monitor) return;
    this.send(window, monitor.activeWorkspace);
    this.move(window, alongEdges([0, 0], 0, window.size, screenBox(monitor)));
  }

  raise(window: Client) {
    if (window.floating) this.add({ type: "alterZOrder", window: window.address, position: "top" });
  }

  focus(window: Client) {
    this.add({ type: "focusWindow", window: window.address });
    this.focused = window;
  }

  /** Before 0.57 a pinned window goes down with its monitor, and then cannot even be unpinned. */
  #giveMonitor(window: Client) {
    const monitor = this.focusedMonitor;
    if (!monitor) return false;
    // Only a change of workspace gives it one, and it may be listed on this workspace already.
    for (const workspace of ["name:scratchpad", workspaceSelector(monitor.activeWorkspace)]) {
      this.add({ type: "moveToWorkspace", window: window.address, workspace, follow: false });
    }
    window.monitor = monitor.id;
    window.workspace = monitor.activeWorkspace;
    return true;
  }
}

/** A tiled or fullscreen window's place belongs to the layout. */
export const isMovable = (window: Client) => window.floating && window.fullscreen === 0;
