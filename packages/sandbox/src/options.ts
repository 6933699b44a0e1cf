export const HYPRLAND_VERSIONS = ["0.55", "0.56", "0.57"] as const;
export type HyprlandVersion = (typeof HYPRLAND_VERSIONS)[number];
export type Dialect = "lua" | "hyprlang";

export interface InstallOptions {
  /** Default: the Hyprland on PATH if it fits, else 0.56. */
  version?: HyprlandVersion;
  /** Default: by the extension of `config`, else Lua. hyprlang ended with 0.56. */
  dialect?: Dialect;
  /** More Debian packages, such as `swaybg`, whose programs go on the sandbox's PATH. */
  packages?: readonly string[];
  /** Told of each step of a download. Default: a line on standard error. */
  onProgress?: (message: string) => void;
}

export interface MonitorOptions {
  /** The connector, such as `DP-1`. */
  name: string;
  make?: string;
  model?: string;
  serial?: string;
}

export interface SandboxOptions extends InstallOptions {
  /** A config file to use as it is, in place of the minimal one. */
  config?: string;
  /** Text to put after the minimal config. */
  extraConfig?: string;
  /** Draw pixels, which screenshots need. A frame then costs about 15 ms. */
  draw?: boolean;
  /** Log the commands that Hyprland and its config start, and run none of them. */
  logCommands?: boolean;
  /** The folder to use as HOME. Default: an empty one, removed on stop. */
  home?: string;
  /** Variables to add or, with `undefined`, to remove. */
  env?: Readonly<Record<string, string | undefined>>;
  /** The monitors at start, 1920x1080 unless the config says otherwise. Default: `eDP-1`. */
  monitors?: readonly MonitorOptions[];
}
