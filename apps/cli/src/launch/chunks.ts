import { readFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";

/** Bytecode fits only the V8 that made it, so its folder is named after that. */
export const BYTECODE_FOLDER = `bytecode-${process.arch}-${process.versions.v8}`;

/** Each with the last V8 known to have it, since an unknown flag prints an error. */
const FLAGS = {
  // It would wake an idle daemon to collect garbage. The others keep memory small without it.
  "--no-memory-reducer-for-small-heaps": 13,
  "--semi-space-growth-factor=1": 13,
  "--no-parallel-scavenge": 13,
  // The optimizing compiler costs megabytes, so only code that is really hot gets it.
  "--interrupt-budget=1500000": 11,
};

/** V8 refuses bytecode that was saved under other flags than it runs with, so the build calls this too. */
export function tuneV8(): void {
  const major = Number.parseInt(process.versions.v8, 10);
  for (const [flag, until] of Object.entries(FLAGS)) if (major <= until) setFlagsFromString(flag);
}

/** A CommonJS chunk, which is ASCII, as a script whose value is its module function. */
export function compileChunk(dist: string, name: string, cachedData?: Buffer): Script {
  const source = readFileSync(`${dist}/${name}`, "latin1");
  const wrapped = `(function(exports,require,module,__filename,__dirname){${source}\n})`;
  // The name is saved with the bytecode, so it must not be the build machine's path.
  return new Script(wrapped, { filename: `hyprgraft/dist/${name}`, cachedData });
}

/** A `require` that runs the chunks in `dist` as `compile` gives them. */
export function chunkLoader(
  dist: string,
  requireOther: (specifier: string) => unknown,
  compile: (name: string) => Script,
) {
  const loaded = new Map<string, { exports: unknown }>();
  return function load(specifier: string): unknown {
    if (!specifier.startsWith("./")) return requireOther(specifier);
    const name = specifier.slice("./".length);
    let module = loaded.get(name);
    if (!module) {
      module = { exports: {} };
      loaded.set(name, module);
      compile(name).runInThisContext()(module.exports, load, module, `${dist}/${name}`, dist);
    }
    return module.exports;
  };
}
