import type { Target } from "@hyprgraft/ipc";
import {
  loadShellRewriter,
  type RewriteShell,
  targetFor,
  translateFragment,
} from "@hyprgraft/migrate/runtime";
import type { Diagnostic, Environment } from "@hyprgraft/user-files";
import { refusal } from "../errors.ts";
import type { Output } from "../model.ts";
import type { Rendered } from "../render/render-profile.ts";
import { luaFile } from "./lua-file.ts";
import { luaMonitorRules } from "./lua-rules.ts";
import { luaPathOf } from "./paths.ts";
import { type MonitorRule, wouldGoDark } from "./screens.ts";
import { withoutDisabling } from "./switch-on.ts";

export interface PlannedFile {
  path: string;
  text: string;
  /** Make a link to this file, which holds the text, instead of writing it. */
  linkTo?: string;
}

export interface Plan {
  files: PlannedFile[];
  /** The one that Hyprland is to load. */
  entry: PlannedFile;
  rules: readonly MonitorRule[];
  /** It sets nothing else, so the next profile can replace it without a config reload. */
  onlyMonitors: boolean;
  /** It would have left no screen on, so it switches none off. */
  guarded: boolean;
  /** What could not be translated. */
  diagnostics: readonly Diagnostic[];
}

interface PlanInput {
  rendered: Rendered;
  /** The file that holds exactly this text, for a static profile. */
  linkTo?: string;
  destination: string;
  monitors: readonly Output[];
  target: Target;
  env?: Environment;
  rewriteShell?: RewriteShell;
}

/** The shell parser is loaded only for text that may call `hyprctl`. */
export async function shellRewriterFor(text: string): Promise<RewriteShell | undefined> {
  return text.includes("hyprctl") ? loadShellRewriter() : undefined;
}

function understand(text: string, { rendered, destination, target, env, rewriteShell }: PlanInput) {
  if (rendered.language === "lua") {
    return { text, lua: text, rules: luaMonitorRules(text), diagnostics: [] };
  }
  const options = { target: targetFor(target.version), file: destination, env, rewriteShell };
  const { lua, monitors: rules, diagnostics } = translateFragment(text, options);
  return { text, lua: luaFile(luaPathOf(destination), lua, rules), rules, diagnostics };
}

/** Which files to write, for this session's config language. It touches none. */
export function planFiles(input: PlanInput): Plan {
  const { rendered, destination, monitors, target, env } = input;
  const luaPath = luaPathOf(destination);
  if (rendered.language === "lua" && target.dialect !== "lua" && luaPath !== destination) {
    const message = "the profile is written in Lua, but this Hyprland runs a hyprlang config";
    throw refusal("wrong-language", message, "Write it in hyprlang: that works in both.");
  }
  const asWritten = understand(rendered.text, input);
  const guarded = wouldGoDark(asWritten.rules, monitors);
  const safe = guarded
    ? understand(withoutDisabling(rendered, { file: destination, env }), input)
    : asWritten;

  const file = (path: string, text: string): PlannedFile => ({
    path,
    text,
    linkTo: text === rendered.text ? input.linkTo : undefined,
  });
  const original = file(destination, safe.text);
  const entry = target.dialect === "lua" ? file(luaPath, safe.lua) : original;
  const statements = safe.text.split("\n").filter((line) => !/^\s*(#|$)/.test(line));
  return {
    files: entry.path === destination ? [entry] : [original, entry],
    entry,
    rules: safe.rules,
    onlyMonitors: statements.every((line) => /^\s*monitor\s*=/.test(line)),
    guarded,
    diagnostics: target.dialect === "lua" ? safe.diagnostics : [],
  };
}

/** Whether something that the old plan set would linger if the new one were loaded on top of it. */
export function leavesTraces(old: Plan, next: Plan): boolean {
  const restated = new Set(next.rules.map(({ output }) => output));
  const overwritten = old.rules.every(({ output }) => restated.has(output));
  return !(old.onlyMonitors && next.onlyMonitors && overwritten);
}

/** A rendered profile in Lua, for a Hyprland version, and what could not be translated. */
export async function toLuaText({ text, language }: Rendered, version = "0.57") {
  if (language === "lua") return { text, diagnostics: [] };
  const options = { target: targetFor(version), rewriteShell: await shellRewriterFor(text) };
  const { lua, diagnostics } = translateFragment(text, options);
  return { text: lua, diagnostics };
}
