import type { Rule, RuleField } from "../model.ts";
import { type RegexEngine, splitNegation } from "../regex.ts";
import { CONTENT_TYPES, propInfo } from "../table.ts";
import { isOn } from "../values.ts";
import type { Desktop, WindowFacts } from "./facts.ts";
import { parseWorkspaceSelector, workspaceNamed } from "./workspaces.ts";

export interface Surroundings {
  readonly regex: RegexEngine;
  readonly desktop: Desktop;
  /** The window's monitor. */
  readonly monitor: string;
  /** Whether the window is in its workspace's layout, where selectors count it. */
  readonly placed: boolean;
}

/** What a prop is compared with. */
export function factFor(prop: string, window: WindowFacts): string | number | boolean | undefined {
  switch (prop) {
    case "class":
    case "title":
    case "xwayland":
    case "modal":
    case "content":
    case "workspace":
      return window[prop];
    case "initial_class":
      return window.initialClass;
    case "initial_title":
      return window.initialTitle;
    case "float":
      return window.floating;
    case "pin":
      return window.pinned;
    case "focus":
      return window.focused;
    case "group":
      return window.grouped;
    case "fullscreen":
      return window.fullscreen !== 0;
    case "fullscreen_state_internal":
      return window.fullscreen;
    case "fullscreen_state_client":
      return window.fullscreenClient;
    case "xdg_tag":
      return window.xdgTag;
    case "tag":
      return window.tags.join(" ");
  }
  return undefined;
}

export function matchesPattern(regex: RegexEngine, value: string, text: string): boolean {
  const { pattern, negated } = splitNegation(value);
  return regex.matchesWhole(pattern, text) !== negated;
}

function hasTag(tags: readonly string[], value: string): boolean {
  // Hyprland looks no further than "negative", whatever follows it.
  const negated = value.startsWith("negative");
  const tag = negated ? value.slice("negative:".length) : value;
  return (tags.includes(tag) || tags.includes(`${tag}*`)) !== negated;
}

function isOnWorkspace(selector: string, window: WindowFacts, around: Surroundings): boolean {
  if (window.workspace === undefined) return false;
  const workspace = workspaceNamed(around.desktop, window.workspace, around.monitor);
  const self = { ...window, group: window.grouped ? "its own" : undefined };
  const windows = around.placed ? [...workspace.windows, self] : workspace.windows;
  return parseWorkspaceSelector(selector)?.({ ...workspace, windows }, around.desktop) ?? false;
}

export function propMatches({ name, value }: RuleField, window: WindowFacts, around: Surroundings) {
  const prop = propInfo(name);
  // Hyprland skips a prop that is meant for layers.
  if (prop?.kind !== "window") return true;
  const fact = factFor(name, window);
  switch (prop.type) {
    case "bool":
      return fact === isOn(value);
    case "int":
      return fact === (Number.parseInt(value, 10) || 0);
    case "tag":
      return hasTag(window.tags, value);
    case "workspace":
      return isOnWorkspace(value, window, around);
    case "regex": {
      if (typeof fact !== "string") return false;
      if (matchesPattern(around.regex, value, fact)) return true;
      const number = String(CONTENT_TYPES.indexOf(fact));
      return name === "content" && matchesPattern(around.regex, value, number);
    }
  }
}

const canMatch = (rule: Rule) => rule.enabled && rule.match.length > 0;

export const matchesWindow = (rule: Rule, window: WindowFacts, around: Surroundings) =>
  rule.kind === "window" &&
  canMatch(rule) &&
  rule.match.every((prop) => propMatches(prop, window, around));

export const matchesLayer = (rule: Rule, namespace: string, regex: RegexEngine) =>
  rule.kind === "layer" &&
  canMatch(rule) &&
  rule.match.every(
    ({ name, value }) => name !== "namespace" || matchesPattern(regex, value, namespace),
  );
