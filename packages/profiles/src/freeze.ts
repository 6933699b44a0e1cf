import { existsSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import {
  type Environment,
  encodeText,
  expandPath,
  readUserFile,
  replaceFile,
} from "@hyprgraft/user-files";
import { parseToml } from "@hyprgraft/user-files/toml";
import { stringify } from "smol-toml";
import { exactScale, isWorking, selects } from "./apply/screens.ts";
import { refusal } from "./errors.ts";
import { inStableOrder } from "./matching/assign.ts";
import type { Output, ProfilesConfig } from "./model.ts";
import { escapeFor } from "./render/render-profile.ts";

export interface FreezeOptions {
  name: string;
  /** Relative to the config. Default: `hyprconfigs/NAME.go.tmpl`. */
  location?: string;
  /** The comment that the template starts with. */
  header?: string;
  env?: Environment;
}

const HEADER = `# The layout as it was frozen. Edit it freely: it is a Go template of Hyprland config lines.
# Each monitor is tagged "monitor" and its id, as in .MonitorsByTag.monitor0.
`;

const tagOf = ({ id }: Output) => `monitor${id}`;
const nameByTag = (monitor: Output) => `{{ .MonitorsByTag.${tagOf(monitor)}.Name }}`;

function selectorOf(monitor: Output, all: readonly Output[]): string {
  const { name, description } = monitor;
  if (description === "") return name;
  const shared = all.some((other) => other !== monitor && selects(`desc:${description}`, other));
  // `desc:` would hit a twin too; and these characters mean something to a template or to hyprlang.
  if (shared || /[{}$,\\\p{Cc}]/u.test(description)) return nameByTag(monitor);
  return `desc:${escapeFor("hyprlang", description)}`;
}

function colourFields(monitor: Output): string[] {
  const { currentFormat = "", colorManagementPreset: preset = "" } = monitor;
  const fields = currentFormat.endsWith("2101010") ? ["bitdepth,10"] : [];
  if (!["", "srgb", "auto"].includes(preset)) fields.push(`cm,${preset}`);
  const levels = { sdrbrightness: monitor.sdrBrightness, sdrsaturation: monitor.sdrSaturation };
  for (const [key, level] of Object.entries(preset.startsWith("hdr") ? levels : {})) {
    if (level && level !== 1) fields.push(`${key},${level.toFixed(2)}`);
  }
  return fields;
}

function monitorLine(monitor: Output, all: readonly Output[]): string {
  const start = `monitor=${selectorOf(monitor, all)}`;
  if (monitor.disabled) return `${start},disable`;
  if (!monitor.width) return `${start},preferred,auto,auto`;
  const { width, height, refreshRate = 60, x = 0, y = 0, transform = 0, vrr } = monitor;
  const source = all.find(({ id, name }) => [String(id), name].includes(monitor.mirrorOf ?? ""));
  return [
    start,
    `${width}x${height}@${refreshRate.toFixed(5)}`,
    `${x}x${y}`,
    exactScale(monitor).toFixed(8),
    `transform,${transform}`,
    `vrr,${vrr ? 1 : 0}`,
    ...colourFields(monitor),
    ...(source ? [`mirror,${nameByTag(source)}`] : []),
  ].join(",");
}

function frozenTemplate(monitors: readonly Output[], header = HEADER): string {
  const lines = monitors.map((monitor) => `${monitorLine(monitor, monitors)}\n`).join("");
  return `${header}# <<<<< TUI AUTO START\n${lines}# <<<<< TUI AUTO END\n`;
}

function frozenSection(name: string, location: string, monitors: readonly Output[]): string {
  // In the order in which rules will claim them, so that twins get their own tags back.
  const required_monitors = inStableOrder(monitors).map((monitor) => ({
    ...(monitor.description ? { description: monitor.description } : { name: monitor.name }),
    monitor_tag: tagOf(monitor),
  }));
  const profile = {
    config_file: location,
    config_file_type: "template",
    conditions: { required_monitors },
  };
  return stringify({ profiles: { [name]: profile } });
}

/** Saves the monitors' layout as a new profile, and returns the paths of its template and the config's backup. */
export function freezeProfile(
  config: ProfilesConfig,
  monitors: readonly Output[],
  options: FreezeOptions,
) {
  const { name, location = `hyprconfigs/${name}.go.tmpl`, header, env } = options;
  const template = expandPath(location, { env, base: dirname(config.file) });
  if (name.trim() === "" || /\p{Cc}/u.test(name) || (!options.location && name.includes("/"))) {
    throw refusal("bad-name", `"${name}" cannot name a profile`, "Use a word, such as desk.");
  }
  if (config.profiles.some((profile) => profile.name === name)) {
    throw refusal("exists", `a profile with this name already exists: ${name}`, "Choose another.");
  }
  const layout = frozenTemplate(monitors, header);
  const existed = existsSync(template);
  // One that holds this very layout is from a freeze that was cut short.
  if (existed && readUserFile(template).text !== layout) {
    throw refusal("exists", `${template} already exists`, "Choose another name, or another file.");
  }
  if (!monitors.some(isWorking))
    throw refusal("no-screen", "no monitor is on, so there is no layout");

  const old = readUserFile(config.file);
  const added = `${old.text.endsWith("\n") ? "" : "\n"}\n${frozenSection(name, location, monitors).trim()}\n`;
  const text = old.text + (old.text.includes("\r\n") ? added.replaceAll("\n", "\r\n") : added);
  if (parseToml(text, config.file).diagnostics.length > 0) {
    const hint = "Write each profile as a [profiles.NAME] section, not in one inline table.";
    throw refusal("cannot-append", `a profile cannot be added to ${config.file}`, hint);
  }
  replaceFile(template, layout);
  try {
    return {
      template,
      backup: replaceFile(config.file, encodeText({ ...old, text }), { backup: true }).backup,
    };
  } catch (error) {
    if (!existed) rmSync(template);
    throw error;
  }
}
