import { readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { profile } from "./build.ts";

export const DELL = { name: "DP-1", make: "Dell Inc.", model: "U2720Q", serial: "A1" };
export const PROJECTOR = { name: "HDMI-A-1", make: "Epson", model: "EB #7" };

const panel = 'name = "eDP-1"';
const dell = 'description = "Dell Inc. U2720Q A1", monitor_tag = "dell"';
export const RULES = { panel, dell };

/** A laptop whose panel is off while it is docked. */
export const LAPTOP = {
  toml:
    profile("laptop", [panel], { file: "laptop.conf" }) +
    profile("docked", [panel, dell], { file: "docked.tmpl" }),
  files: {
    "laptop.conf": "monitor = eDP-1, 480x270@60, 0x0, 1.5\n",
    "docked.tmpl":
      "monitor = eDP-1, disable\nmonitor = {{ .MonitorsByTag.dell.Name }}, 640x360@60, 100x0, 2\n",
  },
  undocked: { "eDP-1": "480x270 at 0,0 scale 1.5" },
  docked: { "eDP-1": "off", "DP-1": "640x360 at 100,0 scale 2" },
};

/** Each connected output as Hyprland reports it. */
export async function layoutOf(box) {
  const describe = ({ disabled, width, height, x, y, scale, mirrorOf }) => {
    if (disabled) return "off";
    return mirrorOf === "none" ? `${width}x${height} at ${x},${y} scale ${scale}` : "mirror";
  };
  const monitors = (await box.query("monitors all")).filter(({ name }) => name !== "FALLBACK");
  return Object.fromEntries(monitors.map((monitor) => [monitor.name, describe(monitor)]));
}

/** Beside the sandbox's own config, where `require("monitors")` looks. */
export const destinationIn = (box) => join(box.runtimeDir, "monitors.conf");

export const LOAD_LINE = { hyprlang: "source = ./monitors.conf", lua: 'require("monitors")' };

/**
 * A software renderer pays for each pixel of each mode that is set. And on a busy machine Hyprland
 * can deadlock while it draws its bar of config errors, which a missing destination would bring.
 */
const QUIET = {
  hyprlang: "monitor = , 480x270, auto, 1\ndebug:suppress_errors = true",
  lua: 'hl.monitor({ output = "", mode = "480x270" }) hl.config({ debug = { suppress_errors = true } })',
};

/** Rewrites the end of the main config, and reloads it. */
export async function setConfigTail(box, tail) {
  const mark = box.dialect === "lua" ? "-- tail\n" : "# tail\n";
  const [head] = readFileSync(box.configPath, "utf8").split(mark);
  writeFileSync(`${box.configPath}.new`, `${head}${mark}${QUIET[box.dialect]}\n${tail}\n`);
  renameSync(`${box.configPath}.new`, box.configPath);
  await box.request("reload");
}

/** Back to one panel, no destination, and a main config that ends with `tail`. */
export async function resetDesk(box, tail = LOAD_LINE[box.dialect]) {
  for (const name of readdirSync(box.runtimeDir).filter((name) => name.startsWith("monitors."))) {
    rmSync(join(box.runtimeDir, name));
  }
  await setConfigTail(box, tail);
  const connected = Object.keys(await layoutOf(box));
  if (!connected.includes("eDP-1")) await box.plugMonitor({ name: "eDP-1" });
  for (const name of connected) if (name !== "eDP-1") await box.unplugMonitor(name);
}
