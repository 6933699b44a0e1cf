import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { Script } from "node:vm";

/** Bytecode fits only the V8 that made it, so its folder is named after that. */
export const BYTECODE_FOLDER = `bytecode-${process.arch}-${process.versions.v8}`;

/** A CommonJS chunk, which is ASCII, as a script whose value is its module function. */
export function chunkScript(path: string, cachedData?: Buffer): Script {
  const source = readFileSync(path, "latin1");
  const wrapped = `(function(exports,require,module,__filename,__dirname){${source}\n})`;
  // The name is saved with the bytecode, so it must not be the build machine's path.
  return new Script(wrapped, { filename: `hyprgraft/dist/${basename(path)}`, cachedData });
}
