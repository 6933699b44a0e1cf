import type { Action } from "../actions/types.ts";
import type { WorkspaceSelector } from "../selectors.ts";

export type Scalar = string | number | boolean;

export type Gaps = { top: number; right: number; bottom: number; left: number };

export type Gradient = {
  /** Such as `rgba(33ccffee)`. */
  colors: readonly string[];
  /** In degrees. */
  angle?: number;
};

export type Pair = readonly [string | number, string | number];

/** Give a value its own type (`true`, not `"true"`): Lua insists on it. */
export type OptionValue = Scalar | Pair | Gaps | Gradient;

/** By their names since 0.53: `{ float: true, size: ["monitor_w*0.5", 400] }`. */
export type RuleEffects = Readonly<Record<string, OptionValue | undefined>>;

/** By their names since 0.53: `{ class: literalPattern(name), float: true }`. */
export type RuleMatch = Readonly<Record<string, Scalar | undefined>>;

export interface OptionSetting {
  type: "option";
  /** Such as `general:gaps_in`. */
  name: string;
  value: OptionValue;
}

export interface RuleSetting {
  type: "windowRule" | "layerRule";
  match: RuleMatch;
  effects: RuleEffects;
}

export interface WorkspaceRuleSetting {
  type: "workspaceRule";
  workspace: WorkspaceSelector;
  rules: {
    monitor?: string;
    default?: boolean;
    persistent?: boolean;
    gaps_in?: number | Gaps;
    gaps_out?: number | Gaps;
    border_size?: number;
    no_border?: boolean;
    no_rounding?: boolean;
    no_shadow?: boolean;
    decorate?: boolean;
    on_created_empty?: string;
    default_name?: string;
    layout?: string;
    animation?: string;
    layout_opts?: Readonly<Record<string, Scalar>>;
  };
}

export interface BindSetting {
  type: "bind";
  /** Modifiers, then one key: `SUPER + SHIFT + Q`. */
  keys: string;
  action: Action;
  options?: {
    description?: string;
    locked?: boolean;
    release?: boolean;
    repeating?: boolean;
    long_press?: boolean;
    non_consuming?: boolean;
    transparent?: boolean;
    ignore_mods?: boolean;
    dont_inhibit?: boolean;
    submap_universal?: boolean;
    click?: boolean;
    drag?: boolean;
  };
}

/** A whole monitor rule: a field that is left out gets its default, in both languages. */
export interface MonitorSetting {
  type: "monitor";
  /** A name, `desc:…`, or empty for every monitor with no rule of its own. */
  output: string;
  disabled?: boolean;
  /** Such as `1920x1080@60` or `preferred`. */
  mode?: string;
  /** Such as `0x0` or `auto-left`. */
  position?: string;
  scale?: number | string;
  transform?: number;
  mirror?: string;
  bitdepth?: number;
  vrr?: number;
  cm?: string;
  sdrbrightness?: number;
  sdrsaturation?: number;
  icc?: string;
  reserved?: number | Gaps;
  /** In Lua, fields that are left out stay as the output's earlier rule had them. */
  keepOthers?: boolean;
}

/** A piece of config, set while Hyprland runs. */
export type Setting =
  OptionSetting | RuleSetting | WorkspaceRuleSetting | BindSetting | MonitorSetting;

/** Settings that are set again after each config reload, until they are disposed. */
export interface KeptSettings extends AsyncDisposable {
  /** Keeps these instead. What they no longer cover is undone. */
  update(...settings: Setting[]): Promise<void>;
  /** Undoes them. */
  dispose(): Promise<void>;
}
