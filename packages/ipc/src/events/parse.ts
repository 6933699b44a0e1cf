import type { EventName, Events } from "./types.ts";

/** Events that Hyprland sends, as against those about the connection. */
type WireEventName = Exclude<EventName, "raw" | "disconnected" | "reconnected" | "exited">;

/** Nothing is escaped, so the fields before the first commas are fixed and the last takes the rest. */
function split(data: string, count: 2): [string, string];
function split(data: string, count: 3): [string, string, string];
function split(data: string, count: 4): [string, string, string, string];
function split(data: string, count: number): string[] {
  const fields: string[] = [];
  let start = 0;
  while (fields.length < count - 1) {
    const comma = data.indexOf(",", start);
    const end = comma < 0 ? data.length : comma;
    fields.push(data.slice(start, end));
    start = end + 1;
  }
  fields.push(data.slice(start));
  return fields;
}

/** For free text that comes before a monitor's name. */
function splitLast(data: string): [string, string] {
  const comma = data.lastIndexOf(",");
  return comma < 0 ? [data, ""] : [data.slice(0, comma), data.slice(comma + 1)];
}

// Events leave out the "0x" that queries have; without it one window would have two keys.
const address = (hex: string) => `0x${hex}`;
const ofWindow = (data: string) => ({ address: address(data) });
const ofWindowOrNone = (data: string) => ({
  address: data === "" || data === "," ? undefined : address(data),
});
const ofWorkspace = (workspace: string) => ({ workspace });
const ofMonitor = (monitor: string) => ({ monitor });
const ofLayer = (namespace: string) => ({ namespace });

function ofWorkspaceV2(data: string) {
  // From 0.57 a named workspace's address is its first name, so both may hold commas.
  const half = data.slice(0, data.length >> 1);
  if (data === `${half},${half}`) return { workspaceAddress: half, workspace: half };
  const [workspaceAddress, workspace] = split(data, 2);
  return { workspaceAddress, workspace };
}

function onMonitor<T>(parse: (data: string) => T) {
  return (data: string) => {
    const [rest, monitor] = splitLast(data);
    return { ...parse(rest), monitor };
  };
}

function afterWindow<T>(parse: (data: string) => T) {
  return (data: string) => {
    const [hex, rest] = split(data, 2);
    return { address: address(hex), ...parse(rest) };
  };
}

function ofMonitorV2(data: string) {
  const [id, monitor, description] = split(data, 3);
  return { id: Number(id), monitor, description };
}

const PARSERS: { readonly [N in WireEventName]: (data: string) => Events[N] } = {
  workspace: ofWorkspace,
  workspacev2: ofWorkspaceV2,
  createworkspace: ofWorkspace,
  createworkspacev2: ofWorkspaceV2,
  destroyworkspace: ofWorkspace,
  destroyworkspacev2: ofWorkspaceV2,
  moveworkspace: onMonitor(ofWorkspace),
  moveworkspacev2: onMonitor(ofWorkspaceV2),
  renameworkspace: ofWorkspaceV2,
  changeworkspaceid(data) {
    const [from, to] = split(data, 2);
    return { from: Number(from), to: Number(to) };
  },
  activespecial: onMonitor(ofWorkspace),
  activespecialv2: onMonitor(ofWorkspaceV2),

  focusedmon(data) {
    const [monitor, workspace] = split(data, 2);
    return { monitor, workspace };
  },
  focusedmonv2(data) {
    const [monitor, workspaceAddress] = split(data, 2);
    return { monitor, workspaceAddress };
  },
  monitoradded: ofMonitor,
  monitoraddedv2: ofMonitorV2,
  monitorremoved: ofMonitor,
  monitorremovedv2: ofMonitorV2,

  activewindow(data) {
    const [windowClass, title] = split(data, 2);
    return { class: windowClass, title };
  },
  activewindowv2: ofWindowOrNone,
  openwindow(data) {
    const [hex, workspace, windowClass, title] = split(data, 4);
    return { address: address(hex), workspace, class: windowClass, title };
  },
  closewindow: ofWindow,
  kill: ofWindow,
  urgent: ofWindow,
  windowtitle: ofWindow,
  windowtitlev2: afterWindow((title) => ({ title })),
  movewindow: afterWindow(ofWorkspace),
  movewindowv2: afterWindow(ofWorkspaceV2),
  changefloatingmode: afterWindow((flag) => ({ floating: flag === "1" })),
  pin: afterWindow((flag) => ({ pinned: flag === "1" })),
  minimized: afterWindow((flag) => ({ minimized: flag === "1" })),
  fullscreen: (flag) => ({ fullscreen: flag !== "0" }),
  bell: ofWindowOrNone,

  togglegroup(data) {
    const [flag, ...members] = data.split(",");
    return { grouped: flag === "1", addresses: members.map(address) };
  },
  moveintogroup: ofWindow,
  moveoutofgroup: ofWindow,
  lockgroups: (flag) => ({ locked: flag === "1" }),
  ignoregrouplock: (flag) => ({ ignored: flag === "1" }),

  openlayer: ofLayer,
  closelayer: ofLayer,
  activelayout(data) {
    const [keyboard, layout] = split(data, 2);
    return { keyboard, layout };
  },
  submap: (name) => ({ name }),
  screencast(data) {
    const [flag, owner] = split(data, 2);
    return { active: flag === "1", owner };
  },
  screencastv2(data) {
    const [flag, owner, name] = split(data, 3);
    return { active: flag === "1", owner, name };
  },
  configreloaded: () => ({}),
  custom: (data) => ({ data }),
};

export const isWireEvent = (name: string): name is WireEventName => Object.hasOwn(PARSERS, name);

export const parseEvent = <N extends WireEventName>(name: N, data: string): Events[N] =>
  PARSERS[name](data);

/** Every name in `hyprland.events`. */
export const eventNames = (): EventName[] => [
  ...(Object.keys(PARSERS) as WireEventName[]),
  "raw",
  "disconnected",
  "reconnected",
  "exited",
];
