import type { Desktop, MonitorFacts, Neighbour, Pair } from "../evaluate/facts.ts";
import { nearestTarget } from "../table.ts";
import type { WindowQuestion } from "./explain.ts";

/** The fields of `hyprctl -j clients` that rules care about. */
export interface ClientReply {
  readonly address: string;
  readonly class: string;
  readonly title: string;
  readonly initialClass: string;
  readonly initialTitle: string;
  readonly workspace: { readonly name: string };
  readonly monitor: number;
  readonly at: Pair;
  readonly size: Pair;
  readonly pid: number;
  readonly stableId?: string;
  readonly floating: boolean;
  readonly pinned: boolean;
  readonly hidden: boolean;
  readonly xwayland: boolean;
  readonly fullscreen: number;
  readonly fullscreenClient: number;
  readonly grouped: readonly string[];
  readonly tags: readonly string[];
  readonly xdgTag?: string;
  readonly contentType?: string;
}

export interface MonitorReply
  extends Pick<MonitorFacts, "id" | "name" | "description" | "reserved"> {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly scale: number;
  readonly transform: number;
  readonly focused: boolean;
  readonly activeWorkspace: { readonly name: string };
  readonly specialWorkspace: { readonly name: string };
}

/** What a running Hyprland answers to the queries of these names. */
export interface SessionReplies {
  /** Such as `0.56.2`. */
  readonly version: string;
  readonly clients: readonly ClientReply[];
  readonly monitors: readonly MonitorReply[];
  readonly workspaces: readonly { id?: number; name: string; monitor: string }[];
  readonly cursorpos: { readonly x: number; readonly y: number };
  readonly activewindow?: { readonly address?: string } | undefined;
}

function monitorFacts(monitor: MonitorReply): MonitorFacts {
  const { id, name, description, reserved, width, height, scale } = monitor;
  const [across, down] = monitor.transform % 2 === 1 ? [height, width] : [width, height];
  return {
    ...{ id, name, description, reserved },
    position: [monitor.x, monitor.y],
    size: [Math.round(across / scale), Math.round(down / scale)],
    workspace: monitor.activeWorkspace.name,
    special: monitor.specialWorkspace.name || undefined,
  };
}

function neighbour({
  floating,
  pinned,
  hidden,
  fullscreen,
  grouped,
  size,
}: ClientReply): Neighbour {
  return { floating, pinned, hidden, fullscreen, size, group: grouped.toSorted()[0] };
}

/** The desktop that the next window would open on. */
export function describeDesktop(session: SessionReplies): Partial<Desktop> {
  const [focused, ...others] = session.monitors
    .toSorted((a, b) => Number(b.focused) - Number(a.focused))
    .map(monitorFacts);
  return {
    version: nearestTarget(session.version),
    ...(focused && { monitors: [focused, ...others] }),
    workspaces: session.workspaces.map(({ id, name, monitor }) => ({
      ...{ id, name, monitor },
      windows: session.clients.filter(({ workspace }) => workspace.name === name).map(neighbour),
    })),
    cursor: [session.cursorpos.x, session.cursorpos.y],
  };
}

/** The question for `explainWindow` about an open window, taken to have opened where it is now. */
export function describeWindow(session: SessionReplies, client: ClientReply): WindowQuestion {
  const { title, floating, pinned, fullscreen, fullscreenClient, tags, xwayland, workspace } =
    client;
  const desktop = describeDesktop({
    ...session,
    clients: session.clients.filter(({ address }) => address !== client.address),
    monitors: session.monitors.map((monitor) =>
      monitor.id === client.monitor
        ? { ...monitor, focused: true, activeWorkspace: workspace, specialWorkspace: { name: "" } }
        : { ...monitor, focused: false },
    ),
  });
  return {
    desktop,
    box: { position: client.at, size: client.size },
    window: {
      ...{ class: client.initialClass, title: client.initialTitle, xwayland, size: client.size },
      ...{ xdgTag: client.xdgTag || undefined, content: client.contentType },
    },
    now: {
      ...{ class: client.class, title, floating, pinned, fullscreen, fullscreenClient, tags },
      focused: session.activewindow?.address === client.address,
      grouped: client.grouped.length > 0,
      workspace: workspace.name,
    },
  };
}
