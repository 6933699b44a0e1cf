export type OptionType =
  "bool" | "int" | "float" | "string" | "color" | "gradient" | "gaps" | "vec2" | "font-weight";

/** What Hyprland says about one option or device field. */
export interface OptionSpec {
  type: OptionType;
  default?: string | number | boolean | readonly number[];
  /** For a `vec2`, these bound each of its numbers. */
  min?: number;
  max?: number;
  /** The only strings that it takes. */
  choices?: readonly string[];
}

export interface OptionTable {
  /** Whether a Lua config is refused for an option that is out of range. hyprlang never was. */
  enforcesRanges: boolean;
  /** By hyprlang name, such as `input:touchpad:tap-to-click`. */
  options: Readonly<Record<string, OptionSpec>>;
  /** The fields of `hl.device`. Their ranges are always enforced. */
  deviceFields: Readonly<Record<string, OptionSpec>>;
}

/** The keys that lead to an option in the table that `hl.config` takes. */
export function luaPath(name: string): string[] {
  return name.replaceAll("-", "_").split(/[:.]/);
}
