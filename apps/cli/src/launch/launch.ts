// Compiling is most of the time that our commands take to start, so the build ships bytecode.
import { existsSync, readFileSync } from "node:fs";
import Module from "node:module";
import { BYTECODE_FOLDER, chunkScript } from "./chunk-script.ts";

const bytecode = `${__dirname}/${BYTECODE_FOLDER}`;
const loaded = new Map<string, { exports: unknown }>();

function requireChunk(specifier: string): unknown {
  if (!specifier.startsWith("./")) return require(specifier);
  let module = loaded.get(specifier);
  if (!module) {
    module = { exports: {} };
    loaded.set(specifier, module);
    const filename = __dirname + specifier.slice(1);
    const run = chunkScript(
      filename,
      readFileSync(bytecode + specifier.slice(1)),
    ).runInThisContext();
    run(module.exports, requireChunk, module, filename, __dirname);
  }
  return module.exports;
}

/** Runs one of the bundle's entries. */
export function launch(entry: string): void {
  if (existsSync(bytecode)) return void requireChunk(`./${entry}.cjs`);
  // Another Node than the build's. From 22 on, it can keep a cache of its own.
  (Module as { enableCompileCache?(): unknown }).enableCompileCache?.();
  require(`./${entry}.cjs`);
}
