import { basename } from "node:path";
import type { AssignmentStatement, Evaluation } from "@hyprgraft/hyprlang";

export const PROGRAMS = ["hyprland", "hyprlock", "hypridle", "hyprpaper", "other"] as const;

/** Who reads a file. Only Hyprland's options and keywords are known; the language is the same. */
export type Program = (typeof PROGRAMS)[number];

const FILE_NAMES: [Program, RegExp][] = [
  ["hyprland", /^hyprlandd?\.conf/],
  ["hyprlock", /^hyprlock.*\.conf/],
  ["hypridle", /^hypridle.*\.conf/],
  ["hyprpaper", /^hyprpaper.*\.conf/],
  ["other", /^(?:hyprsunset|hyprtoolkit|hyprlauncher|xdph|application-style)\.conf/],
];

/** Paths that only one program has. */
const SETTINGS: [Program, RegExp][] = [
  ["hyprland", /^(?:(?:bind|exec|windowrule|layerrule|input:|decoration:|misc:).*|monitor|env)$/],
  ["hyprlock", /^(?:background|input-field|label|shape|image|auth):/],
  ["hypridle", /^(?:listener:|general:(?:(?:un)?lock|(?:before|after)_sleep)_cmd$)/],
  ["hyprpaper", /^(?:preload$|wallpaper(?::|$))/],
  ["other", /^(?:profile|screencopy):/],
];

/** By the file's name, or else by the first setting that gives it away. */
export function guessProgram({ root, assignments }: Evaluation): Program {
  const named = FILE_NAMES.find(([, pattern]) => pattern.test(basename(root.file.path)));
  if (named) return named[0];
  for (const { path } of assignments) {
    const owner = SETTINGS.find(([, pattern]) => pattern.test(path));
    if (owner) return owner[0];
  }
  return "hyprland";
}

const HYPRLAND_COMMAND = /(?:^|,)\s*execr?\s*,\s*/;
const OTHER_COMMAND = /(?:^|:)(?:on-timeout|on-resume|onclick|\w+_cmd|(?:\w+_)?text)$/;

/** Where the text starts whose `$names` are for a shell, or for hyprlock to fill in. */
export function expandedLaterFrom(program: Program, { key, value }: AssignmentStatement) {
  if (program !== "hyprland") return OTHER_COMMAND.test(key) ? 0 : undefined;
  if (key.startsWith("exec")) return 0;
  const command = /^(?:bind|gesture)|[-_](?:bind|button|gesture)/.test(key)
    ? HYPRLAND_COMMAND.exec(value)
    : undefined;
  if (command) return command.index + command[0].length;
  // A plugin's line may hold a command anywhere.
  return key.startsWith("hypr") ? 0 : undefined;
}
