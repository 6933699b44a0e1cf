interface Role {
  /** A turn away from the source's hue, or a hue of its own. */
  hue: { turn: number } | { fixed: number };
  /** A factor on the source's. */
  saturation: number;
  /** Lightness in each theme. */
  dark: number;
  light: number;
  /** Which of the dominant colours it takes instead, in the `islands` variant. */
  island?: number;
}

type Roles = Record<string, Role>;

const tone = (hue: Role["hue"], saturation: number, dark: number, light: number): Role => ({
  hue,
  saturation,
  dark,
  light,
});
const SAME = { turn: 0 };
const neutral = (dark: number, light: number) => tone(SAME, 0.1, dark, light);
const terminal = (fixed: number) => tone({ fixed }, 1, 0.8, 0.4);

function accent(name: string, hue: Role["hue"], saturation: number, island?: number): Roles {
  return {
    [name]: { ...tone(hue, saturation, 0.8, 0.4), island },
    [`on_${name}`]: { ...tone(hue, name === "error" ? 1 : 0.2, 0.2, 1), island },
    [`${name}_container`]: { ...tone(hue, saturation, 0.3, 0.9), island },
    [`on_${name}_container`]: { ...tone(hue, saturation, 0.9, 0.1), island },
  };
}

/** These are the same in both themes. */
function fixedAccent(name: string, turn: number, saturation: number): Roles {
  const at = (lightness: number) => tone({ turn }, saturation, lightness, lightness);
  return {
    [`${name}_fixed`]: at(0.9),
    [`${name}_fixed_dim`]: at(0.8),
    [`on_${name}_fixed`]: at(0.1),
    [`on_${name}_fixed_variant`]: at(0.3),
  };
}

/** Every role but `source`, which is the colour itself. The names are Material Design's. */
export const ROLES: Roles = {
  ...accent("primary", SAME, 1),
  ...fixedAccent("primary", 0, 1),
  ...accent("secondary", { turn: -0.15 }, 0.8, 1),
  ...fixedAccent("secondary", 0.5, 0.8),
  ...accent("tertiary", { turn: 0.15 }, 0.8, 2),
  ...fixedAccent("tertiary", 0.25, 0.8),
  ...accent("error", { fixed: 0 }, 1),
  surface: neutral(0.1, 0.98),
  surface_bright: neutral(0.12, 0.96),
  surface_dim: neutral(0.06, 0.87),
  surface_container_lowest: neutral(0.04, 1),
  surface_container_low: neutral(0.1, 0.96),
  surface_container: neutral(0.12, 0.94),
  surface_container_high: neutral(0.17, 0.92),
  surface_container_highest: neutral(0.22, 0.9),
  on_surface: neutral(0.9, 0.1),
  surface_variant: neutral(0.3, 0.9),
  on_surface_variant: neutral(0.8, 0.3),
  background: neutral(0.05, 0.99),
  on_background: neutral(0.9, 0.1),
  outline: neutral(0.6, 0.5),
  outline_variant: neutral(0.3, 0.8),
  inverse_primary: tone(SAME, 1, 0.4, 0.8),
  inverse_surface: neutral(0.9, 0.2),
  inverse_on_surface: neutral(0.2, 0.95),
  surface_tint: tone(SAME, 1, 0.8, 0.4),
  scrim: tone(SAME, 0, 0, 0),
  shadow: tone(SAME, 0, 0, 0),
  white: tone(SAME, 0, 0.99, 0.99),
  red: terminal(0),
  green: terminal(0.333),
  yellow: terminal(0.166),
  blue: terminal(0.666),
  magenta: terminal(0.833),
  cyan: terminal(0.5),
};
