import { evaluateText, memoryFiles } from "@hyprgraft/hyprlang";
import { readHyprlangRules, readRules } from "../index.ts";

export const evaluate = (text, files = {}) =>
  evaluateText(text, { path: "/c/hyprland.conf", env: {}, home: "/c", files: memoryFiles(files) });

export const configOf = (text, files) => readHyprlangRules(evaluate(text, files));

/** The rules that Hyprland holds after reading the text. */
export const rulesOf = (text) =>
  configOf(text).rules.flatMap(({ rule, loads }) => (loads ? [rule] : []));

export const lines = (...values) => values.map((value) => `windowrule = ${value}\n`).join("");

export const luaConfigOf = (text, files = {}, options = {}) =>
  readRules("/c/hyprland.lua", {
    files: memoryFiles({ ...files, "/c/hyprland.lua": text }),
    env: { HOME: "/c" },
    ...options,
  });
