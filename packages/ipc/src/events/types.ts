type Empty = Record<string, never>;
type OfWindow = { address: string };
type OfWorkspace = { workspace: string };
/** `workspace` is its name; `workspaceAddress` is `WorkspaceRef.address`. */
type OfWorkspaceV2 = { workspaceAddress: string; workspace: string };
type OfMonitor = { monitor: string };
type OfMonitorV2 = { id: number; monitor: string; description: string };

/** Each event, under Hyprland's name for it. Window addresses have `0x`, as in queries. */
export interface Events {
  workspace: OfWorkspace;
  workspacev2: OfWorkspaceV2;
  createworkspace: OfWorkspace;
  createworkspacev2: OfWorkspaceV2;
  destroyworkspace: OfWorkspace;
  destroyworkspacev2: OfWorkspaceV2;
  moveworkspace: OfWorkspace & OfMonitor;
  moveworkspacev2: OfWorkspaceV2 & OfMonitor;
  renameworkspace: OfWorkspaceV2;
  changeworkspaceid: { from: number; to: number };
  /** The workspace is empty when it closes. */
  activespecial: OfWorkspace & OfMonitor;
  activespecialv2: OfWorkspaceV2 & OfMonitor;

  focusedmon: OfMonitor & OfWorkspace;
  focusedmonv2: OfMonitor & { workspaceAddress: string };
  monitoradded: OfMonitor;
  monitoraddedv2: OfMonitorV2;
  monitorremoved: OfMonitor;
  monitorremovedv2: OfMonitorV2;

  /** @deprecated A comma in the class misplaces the title. Use `activewindowv2`. */
  activewindow: { class: string; title: string };
  /** `undefined` when nothing has the focus. Sent again when that window's title changes. */
  activewindowv2: { address: string | undefined };
  openwindow: OfWindow & OfWorkspace & { class: string; title: string };
  closewindow: OfWindow;
  kill: OfWindow;
  urgent: OfWindow;
  windowtitle: OfWindow;
  windowtitlev2: OfWindow & { title: string };
  movewindow: OfWindow & OfWorkspace;
  movewindowv2: OfWindow & OfWorkspaceV2;
  /** Not sent by 0.54 and 0.55. */
  changefloatingmode: OfWindow & { floating: boolean };
  pin: OfWindow & { pinned: boolean };
  minimized: OfWindow & { minimized: boolean };
  fullscreen: { fullscreen: boolean };
  bell: { address: string | undefined };

  /** Not sent by 0.54 and 0.55. */
  togglegroup: { grouped: boolean; addresses: string[] };
  moveintogroup: OfWindow;
  moveoutofgroup: OfWindow;
  lockgroups: { locked: boolean };
  /** @deprecated Not sent since 0.55. Use `lockgroups`. */
  ignoregrouplock: { ignored: boolean };

  openlayer: { namespace: string };
  closelayer: { namespace: string };
  activelayout: { keyboard: string; layout: string };
  /** Empty for the default one. */
  submap: { name: string };
  screencast: { active: boolean; owner: string };
  screencastv2: { active: boolean; owner: string; name: string };
  /** Kept settings are back in force by the time this is delivered. */
  configreloaded: Empty;
  custom: { data: string };

  /** Every line from Hyprland, unparsed, including events that this table lacks. */
  raw: { name: string; data: string };
  /** The event stream broke. It is being opened again. */
  disconnected: Empty;
  /** The stream is back and the state is fresh. Events in between are lost. */
  reconnected: Empty;
  /** Hyprland has exited. Nothing follows. */
  exited: Empty;
}

export type EventName = keyof Events;
