import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { BYTECODE_FOLDER, chunkScript } from "../src/launch/chunk-script.ts";

/** Compiles every function of every CommonJS chunk, for src/launch to load. */
export function writeBytecode(dist: string): void {
  mkdirSync(join(dist, BYTECODE_FOLDER));
  for (const name of readdirSync(dist).filter((file) => file.endsWith(".cjs"))) {
    setFlagsFromString("--no-lazy");
    const script = chunkScript(join(dist, name));
    // V8 refuses bytecode that was saved under other flags than it runs with.
    setFlagsFromString("--lazy");
    writeFileSync(join(dist, BYTECODE_FOLDER, name), script.createCachedData());
  }
}
