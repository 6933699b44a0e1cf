import { realpathSync } from "node:fs";
import { createRequire, SourceMap } from "node:module";
import { basename, dirname, resolve } from "node:path";
import { compileFunction } from "node:vm";
import { FileError, readUserBytes } from "@hyprgraft/user-files";
import { describeError, type SourceFinder } from "../describe-error.ts";
import { PluginError } from "../errors.ts";
import type { PluginDefinition } from "../plugin.ts";
import { withinTime } from "../queue.ts";
import { createLoopGuard, GUARD_NAME } from "./loop-guard.ts";

interface CompiledPlugin {
  definition: PluginDefinition;
  file: string;
  /** Gives `file:line:column` for the innermost frame of a stack that is in this plugin. */
  findSource: SourceFinder;
}

interface ImportOptions {
  /** What the plugin can import with no `node_modules`. */
  modules?: Readonly<Record<string, object>>;
  timeLimitMs?: number;
  loopLimitMs?: number;
  onEndlessLoop?(error: Error): void;
  /** Told of the plugin's files even if they do not compile, so that they can be watched. */
  onFiles?(files: string[]): void;
}

let scripts = 0;

function sourceFinder(script: string, sourceMap: string, folder: string): SourceFinder {
  return (stack) => {
    const map = new SourceMap(JSON.parse(sourceMap));
    for (const frame of stack.split(`${script}:`).slice(1)) {
      const [line = 0, column = 0] = frame.split(/\D/, 2).map(Number);
      const entry = map.findEntry(line - 1, column - 1);
      if (!("originalSource" in entry) || /^(host:|<stdin>)/.test(entry.originalSource)) continue;
      const source = resolve(folder, decodeURI(entry.originalSource));
      return `${source}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
    }
    return undefined;
  };
}

function definitionIn(exports: unknown, file: string): PluginDefinition {
  const definition: Partial<PluginDefinition> | undefined = Object(exports).default;
  if (typeof definition?.name === "string" && typeof definition.setup === "function") {
    return definition as PluginDefinition;
  }
  const shape = 'export default definePlugin({ name: "mine", setup(ctx) {} })';
  throw new PluginError(basename(file), `${file} exports no plugin. It needs: ${shape}`);
}

/** Compiles a TypeScript or JavaScript file and runs its top level, but not its `setup`. */
export async function importPlugin(path: string, options: ImportOptions = {}) {
  const { modules = {}, timeLimitMs = 35_000, loopLimitMs = 2000 } = options;
  const file = resolve(path);
  const label = basename(file);
  try {
    readUserBytes(file);
  } catch (error) {
    throw error instanceof FileError
      ? new PluginError(label, error.message, { cause: error })
      : error;
  }
  const real = realpathSync(file);
  const built = await (await import("./bundle.ts")).bundle(real);
  options.onFiles?.(built.files);
  if (!built.ok) throw new PluginError(label, `${file} does not compile`, built);

  const script = `plugin-${++scripts}`;
  const findSource = sourceFinder(script, built.sourceMap, dirname(real));
  const requireBeside = createRequire(real);
  let exports: unknown;
  const bindings = {
    require: requireBeside,
    __hostRequire: (name: string): unknown =>
      Object.hasOwn(modules, name) ? modules[name] : requireBeside(name),
    __hostExport: (found: unknown) => {
      exports = found;
    },
    [GUARD_NAME]: createLoopGuard(loopLimitMs, (error) => options.onEndlessLoop?.(error)),
  };
  try {
    const body = `"use strict"; return (async () => {${built.code}\n})();`;
    const evaluate = compileFunction(body, Object.keys(bindings), { filename: script });
    await withinTime(timeLimitMs, evaluate(...Object.values(bindings)));
  } catch (cause) {
    const problem = describeError(cause, findSource).replace(
      /\nRequire stack:\n[^\n]*?(?= \(|$)/,
      "",
    );
    throw new PluginError(label, `${file} failed to load: ${problem}`, { cause });
  }
  const definition = definitionIn(exports, file);
  return { definition, file, findSource } satisfies CompiledPlugin;
}
