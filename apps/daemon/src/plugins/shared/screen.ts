import type { Monitor } from "@hyprgraft/ipc";
import type { NiriOutput } from "@hyprgraft/ipc/niri";

export interface Mode {
  width: number;
  height: number;
  /** In hertz. */
  rate: number;
}

/** A connected monitor, on any compositor. */
export interface Screen {
  name: string;
  description: string;
  on: boolean;
  /** It shows another screen's picture, and has no place of its own. */
  mirrors: boolean;
  /** In pixels, before scale and transform. Missing while the compositor has none for it. */
  mode: Mode | undefined;
  /** The preferred one is first. */
  modes: Mode[];
  x: number;
  y: number;
  scale: number;
  /** As Wayland numbers them: odd ones turn the screen on its side. */
  transform: number;
}

export const NIRI_TRANSFORMS = [
  "Normal",
  "90",
  "180",
  "270",
  "Flipped",
  "Flipped90",
  "Flipped180",
  "Flipped270",
] as const;

/** What Hyprland puts in when no monitor is on. Nobody can see it. */
const STAND_IN = "FALLBACK";

export const isRealScreen = (name: string) => name !== STAND_IN;

export const showsOwnPicture = (screen: Screen) => screen.on && !screen.mirrors && !!screen.mode;

export function turned<Size extends { width: number; height: number }>(
  size: Size,
  transform: number,
) {
  const { width, height } = size;
  return transform % 2 === 1 ? { width: height, height: width } : { width, height };
}

export function fromHyprland(monitor: Monitor): Screen {
  const { name, description, width, height, x, y, scale, transform } = monitor;
  const modes = monitor.availableModes.map((mode) => {
    const [width = 0, height = 0, rate = 0] = mode.split(/[x@]/).map(Number.parseFloat);
    return { width, height, rate };
  });
  const works = width > 0 && (monitor.disabled || monitor.currentFormat !== "Invalid");
  return {
    ...{ name, description, modes, x, y, transform },
    on: !monitor.disabled,
    mirrors: monitor.mirrorOf !== "none",
    mode: works ? { width, height, rate: monitor.refreshRate } : undefined,
    scale: scale > 0 ? scale : 1,
  };
}

export function fromNiri(output: NiriOutput): Screen {
  const { name, make, model, serial, logical } = output;
  const modes = output.modes.map(({ width, height, refresh_rate }) => ({
    width,
    height,
    rate: refresh_rate / 1000,
  }));
  const preferred = modes.filter((_, index) => output.modes[index]?.is_preferred);
  return {
    name,
    description: [make, model, serial].filter(Boolean).join(" "),
    on: logical !== null,
    mirrors: false,
    mode: modes[output.current_mode ?? -1],
    modes: [...new Set([...preferred, ...modes])],
    x: logical?.x ?? 0,
    y: logical?.y ?? 0,
    scale: logical?.scale ?? 1,
    transform: NIRI_TRANSFORMS.indexOf(logical?.transform ?? "Normal"),
  };
}

const listed = (name: string, mode: Mode, rest: Partial<Screen>): Screen => ({
  ...{ name, description: name, on: true, mirrors: false, mode, modes: [mode] },
  ...{ x: 0, y: 0, scale: 1, transform: 0, ...rest },
});

/** The screens that are on, in the output of `wlr-randr`. */
export function parseWlrRandr(output: string): Screen[] {
  return output.split(/^(?=\S)/m).flatMap((block) => {
    const field = (name: string) => new RegExp(`^\\s+${name}: (.*)`, "m").exec(block)?.[1] ?? "";
    const [, name, description] = /^(\S+)(?: "(.*)")?/.exec(block) ?? [];
    const [, width, height, rate] =
      /^\s+(\d+)x(\d+) px(?:, ([\d.]+) Hz)?.*current/m.exec(block) ?? [];
    if (!name || !width || field("Enabled") === "no") return [];
    const [x = 0, y = 0] = field("Position").split(",").map(Number);
    const turn = field("Transform").replace("-", "");
    return listed(
      name,
      { width: Number(width), height: Number(height), rate: Number(rate ?? 0) },
      {
        ...{ description: description ?? name, x, y, scale: Number(field("Scale")) || 1 },
        transform: Math.max(
          0,
          NIRI_TRANSFORMS.findIndex((known) => known.toLowerCase() === turn),
        ),
      },
    );
  });
}

/** The screens that are on, in the output of `xrandr`. Its sizes are turned already. */
export function parseXrandr(output: string): Screen[] {
  const active = /^(\S+) connected (?:primary )?(\d+)x(\d+)\+(-?\d+)\+(-?\d+)/gm;
  return [...output.matchAll(active)].map(([, name = "", ...numbers]) => {
    const [width = 0, height = 0, x = 0, y = 0] = numbers.map(Number);
    return listed(name, { width, height, rate: 0 }, { x, y });
  });
}
