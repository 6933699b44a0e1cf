import type { NiriOutputAction } from "@hyprgraft/ipc/niri";
import type { Monitor, MonitorSetting } from "../../api.ts";
import { NIRI_TRANSFORMS } from "../shared/screen.ts";
import type { Layout, PlacedScreen } from "./plan.ts";

/** A hyprlang monitor line resets what it leaves out, so this repeats what Hyprland reports. */
function colorSettings({
  currentFormat,
  colorManagementPreset: cm,
  sdrBrightness,
  sdrSaturation,
}: Monitor) {
  return {
    ...(currentFormat.includes("2101010") && { bitdepth: 10 }),
    ...(cm && cm !== "srgb" && { cm, sdrbrightness: sdrBrightness, sdrsaturation: sdrSaturation }),
  };
}

/** Screens go off last, so that there is always one on. */
export function hyprlandSettings(
  { placed, off }: Layout,
  monitors: readonly Monitor[],
): MonitorSetting[] {
  const place = ({ screen, mode, x, y, scale, transform }: PlacedScreen): MonitorSetting => {
    const monitor = monitors.find(({ name }) => name === screen.name);
    return {
      ...{ type: "monitor", output: screen.name, keepOthers: true, scale, transform },
      mode: mode ? `${mode.width}x${mode.height}@${mode.rate}` : "preferred",
      position: `${x}x${y}`,
      ...(screen.mirrors && { mirror: "" }),
      ...(monitor && colorSettings(monitor)),
    };
  };
  return [
    ...placed.map(place),
    ...off.map(({ name }): MonitorSetting => ({ type: "monitor", output: name, disabled: true })),
  ];
}

/** Niri takes only a rate that it lists, to three decimals, where people write 60 for 59.951. */
function niriMode({ screen, mode, entry }: PlacedScreen): NiriOutputAction[] {
  if (!mode || (entry.resolution ?? entry.rate) === undefined) return [];
  const { width, height, rate } = mode;
  const [nearest] = screen.modes
    .filter((listed) => listed.width === width && listed.height === height)
    .sort((a, b) => Math.abs(a.rate - rate) - Math.abs(b.rate - rate));
  return [{ Mode: { mode: { Specific: { width, height, refresh: nearest?.rate } } } }];
}

export function niriActions({
  placed,
  off,
}: Layout): [output: string, actions: NiriOutputAction[]][] {
  const place = (item: PlacedScreen): NiriOutputAction[] => {
    const { screen, entry, scale, x, y } = item;
    const transform = NIRI_TRANSFORMS[entry.transform ?? -1];
    return [
      ...niriMode(item),
      ...(entry.scale ? [{ Scale: { scale: { Specific: scale } } }] : []),
      ...(transform ? [{ Transform: { transform } }] : []),
      { Position: { position: { Specific: { x, y } } } },
      ...(screen.on ? [] : ["On" as const]),
    ];
  };
  return [
    ...placed.map((item): [string, NiriOutputAction[]] => [item.screen.name, place(item)]),
    ...off.map(({ name }): [string, NiriOutputAction[]] => [name, ["Off"]]),
  ];
}
