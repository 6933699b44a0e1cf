import { resolve } from "node:path";
import { runInNewContext } from "node:vm";
import { type Diagnostic, diskFiles, type FileSystem } from "@hyprgraft/hyprlang";
import { homeFolder } from "@hyprgraft/user-files";
import type { ConfigRules } from "../config/config-rules.ts";
import type { LuaTarget, RuleKind } from "../model.ts";
import { Modules } from "./modules.ts";
import { PRELUDE } from "./prelude.ts";
import { Recorder } from "./recorder.ts";

export interface LuaOptions {
  /** The Hyprland whose limits apply. By default the newest. */
  readonly target?: LuaTarget;
  /** What `os.getenv` sees. By default, the variables of this process. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Folders besides the config's own from which it may load Lua files. */
  readonly moduleFolders?: readonly string[];
  readonly files?: FileSystem;
  /** By default 3,000, which is twice what Hyprland gives a config. */
  readonly timeoutMs?: number;
}

const MOST_MEMORY = 128 * 1024 * 1024;

/** Lua shortens a long path to `...` and its end, which is enough to find the file again. */
function placeOfError(
  text: string,
  modules: Modules,
): Pick<Diagnostic, "message" | "file" | "line"> {
  const [, path, line, message] = /^(?:.*?: )??(?:\.\.\.)?([^:]+):(\d+): (.*)$/s.exec(text) ?? [];
  const file = path && [...modules.texts.keys()].find((known) => known.endsWith(path));
  return file && message ? { message, file, line: Number(line) } : { message: text };
}

function hostFunctions(recorder: Recorder, modules: Modules, options: LuaOptions) {
  const { env = process.env, target = "0.57" } = options;
  return {
    path: () => `${modules.folder}/?.lua;${modules.folder}/?/init.lua`,
    version: () => `${target}.0`,
    getenv: (name: string) => (Object.hasOwn(env, name) ? env[name] : undefined),
    absolute: (path: string) => modules.absolute(path),
    read: (path: string) => modules.read(path),
    glob: (pattern: string) => modules.glob(pattern).join("\n"),
    rule: (kind: RuleKind, json: string, file: string, line: number) =>
      recorder.addRule(kind, json, file, line),
    enable: (index: number, enabled: boolean) => recorder.setEnabled(index, enabled),
    isEnabled: (index: number) => recorder.rules[index]?.rule?.enabled,
    config: (json: string) => recorder.addOptions(json),
    refused: (what: string, file: string, line: number) =>
      recorder.report({
        severity: "warning",
        code: "lua-refused",
        message: `the config was not allowed to ${what}, so rules that depend on that are missing`,
        file,
        line,
      }),
    failed: (text: string) =>
      recorder.report({ severity: "error", code: "lua-error", ...placeOfError(text, modules) }),
  };
}

/**
 * Runs a hyprland.lua to learn its rules. It runs in WebAssembly with a stand-in for `hl`, can
 * read its own Lua files and nothing else, starts no program, and is stopped if it takes too long.
 */
export async function readLuaRules(path: string, options: LuaOptions = {}): Promise<ConfigRules> {
  const { env = process.env, files = diskFiles, target = "0.57", timeoutMs = 3000 } = options;
  const main = resolve(path);
  const modules = new Modules(main, files, homeFolder(env), options.moduleFolders ?? []);
  const recorder = new Recorder(target);
  const result = () => ({
    target,
    rules: recorder.rules,
    options: recorder.options,
    diagnostics: recorder.diagnostics,
  });
  const fail = (code: string, message: string, hint?: string) =>
    recorder.diagnostics.push({ severity: "error", code, message, hint, file: main });
  try {
    modules.texts.set(main, files.read(main));
  } catch (error) {
    fail("cannot-read", error instanceof Error ? error.message : String(error));
    return result();
  }

  const { LuaFactory } = await import("wasmoon");
  const lua = await new LuaFactory().createEngine({ enableProxy: false, traceAllocations: true });
  lua.global.setMemoryMax(MOST_MEMORY);
  lua.global.set("host", hostFunctions(recorder, modules, options));
  lua.doStringSync(PRELUDE);
  try {
    // Unlike a Lua hook, this timeout cannot be caught, and also ends a pattern match that runs on.
    runInNewContext("run()", { run: () => lua.global.call("start", main) }, { timeout: timeoutMs });
  } catch (error) {
    const isTimeout = Object(error).code === "ERR_SCRIPT_EXECUTION_TIMEOUT";
    const hint = "Look for a loop that never ends. The rules before it were read.";
    if (isTimeout) fail("limit", `the config was stopped after ${timeoutMs / 1000} s`, hint);
    else fail("lua-error", `the config stopped Lua: ${Object(error).message}`);
  }
  // The state is not closed, since that would run the config's finalisers with no time limit.
  return result();
}
