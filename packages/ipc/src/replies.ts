// What queries return. Fields keep Hyprland's names; one that some version lacks is optional.

export interface WorkspaceRef {
  /** Identifies the workspace on every version. Empty for "no special workspace". */
  address: string;
  /** From 0.57 only numbered workspaces have one. Before, the others' are negative. */
  id?: number;
  name: string;
  special: boolean;
}

export interface Workspace extends WorkspaceRef {
  monitor: string;
  monitorID: number | null;
  windows: number;
  hasfullscreen: boolean;
  lastwindow: string;
  lastwindowtitle: string;
  ispersistent?: boolean;
  tiledLayout?: string;
}

/** A window. */
export interface Client {
  /** With `0x`. A new window may get the address of one that has closed. */
  address: string;
  mapped: boolean;
  hidden: boolean;
  visible?: boolean;
  acceptsInput?: boolean;
  at: [x: number, y: number];
  size: [width: number, height: number];
  workspace: WorkspaceRef;
  floating: boolean;
  pseudo?: boolean;
  /** The monitor's id, or -1. */
  monitor: number;
  class: string;
  title: string;
  initialClass: string;
  initialTitle: string;
  pid: number;
  xwayland: boolean;
  pinned: boolean;
  /** 0 none, 1 maximized, 2 fullscreen. */
  fullscreen: number;
  fullscreenClient: number;
  grouped: string[];
  tags: string[];
  swallowing: string;
  /** 0 for the window that was focused last. */
  focusHistoryID: number;
  inhibitingIdle?: boolean;
  xdgTag?: string;
  xdgDescription?: string;
  contentType?: string;
  /** Never reused, unlike the address. */
  stableId?: string;
}

export interface Monitor {
  id: number;
  name: string;
  description: string;
  make: string;
  model: string;
  serial: string;
  /** In pixels, before scale and transform. */
  width: number;
  height: number;
  physicalWidth?: number;
  physicalHeight?: number;
  refreshRate: number;
  x: number;
  y: number;
  activeWorkspace: WorkspaceRef;
  /** Its name is empty while none is shown. */
  specialWorkspace: WorkspaceRef;
  reserved: [left: number, top: number, right: number, bottom: number];
  /** Rounded to two decimals before 0.56.2. */
  scale: number;
  transform: number;
  focused: boolean;
  dpmsStatus: boolean;
  vrr: boolean;
  activelyTearing?: boolean;
  disabled: boolean;
  currentFormat: string;
  /** A monitor's id, or `none`. */
  mirrorOf: string;
  availableModes: string[];
  colorManagementPreset?: string;
  sdrBrightness?: number;
  sdrSaturation?: number;
  sdrMinLuminance?: number;
  sdrMaxLuminance?: number;
}

export interface Layer {
  address: string;
  x: number;
  y: number;
  w: number;
  h: number;
  namespace: string;
  pid?: number;
}

export interface Bind {
  modmask: number;
  key: string;
  keycode: number;
  submap: string;
  /** In a Lua session `dispatcher` and `arg` name a Lua value, and cannot be run. */
  dispatcher: string;
  arg: string;
  description: string;
  has_description: boolean;
  locked: boolean;
  mouse: boolean;
  release: boolean;
  repeat: boolean;
  longPress: boolean;
  non_consuming: boolean;
  catch_all: boolean;
}

export interface Keyboard {
  address: string;
  name: string;
  rules: string;
  model: string;
  layout: string;
  variant: string;
  options: string;
  active_keymap: string;
  active_layout_index?: number;
  capsLock: boolean;
  numLock: boolean;
  main: boolean;
}

export interface Devices {
  mice: { address: string; name: string; defaultSpeed: number; scrollFactor?: number }[];
  keyboards: Keyboard[];
  tablets: { address: string; name?: string; type?: string }[];
  touch: { address: string; name: string }[];
  switches: { address: string; name: string }[];
}

export interface WorkspaceRule {
  workspaceString: string;
  enabled?: boolean;
  monitor?: string;
  default?: boolean;
  persistent?: boolean;
  gapsIn?: number[];
  gapsOut?: number[];
  borderSize?: number;
  border?: boolean;
  rounding?: boolean;
  decorate?: boolean;
  shadow?: boolean;
  defaultName?: string;
  onCreatedEmpty?: string;
}

export interface Animation {
  name: string;
  overridden: boolean;
  bezier: string;
  enabled: boolean;
  speed: number;
  style: string;
}

export interface Bezier {
  name: string;
  X0: number;
  Y0: number;
  X1: number;
  Y1: number;
}

export interface Version {
  version: string;
  branch: string;
  commit: string;
  dirty: boolean;
  commit_message: string;
  commit_date: string;
  tag: string;
  abiHash?: string;
  flags: string[];
}

export interface OptionDescription {
  /** From 0.55; before, `value` holds the name. */
  name?: string;
  value?: string;
  description: string;
  default?: unknown;
  current?: unknown;
  min?: number | null;
  max?: number | null;
}

export interface LoadedPlugin {
  name: string;
  author: string;
  handle: string;
  version: string;
  description: string;
}

/** Each query, and what it returns. */
export interface Queries {
  /** `undefined` while no window has the focus. */
  activewindow: Client | undefined;
  activeworkspace: Workspace;
  animations: [Animation[], Bezier[]];
  binds: Bind[];
  clients: Client[];
  /** In a Lua session any action clears them. */
  configerrors: string[];
  cursorpos: { x: number; y: number };
  descriptions: OptionDescription[];
  devices: Devices;
  globalshortcuts: { name: string; description: string }[];
  /** By monitor name, then by level, from `0` (background) to `3` (overlay). */
  layers: Record<string, { levels: Record<string, Layer[]> }>;
  locked: { locked: boolean };
  monitors: Monitor[];
  /** Disabled and mirroring monitors too. */
  "monitors all": Monitor[];
  "plugin list": LoadedPlugin[];
  rollinglog: string;
  splash: string;
  status: { configProvider: string; backend: string };
  submap: string;
  systeminfo: string;
  version: Version;
  workspacerules: WorkspaceRule[];
  workspaces: Workspace[];
  [window: `decorations ${string}`]: { decorationName: string; priority: number }[];
}

export type QueryName = keyof Queries;
