import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import type { Script } from "node:vm";
import type { OutputChunk } from "rolldown";
import { BYTECODE_FOLDER, chunkLoader, compileChunk, tuneV8 } from "../src/launch/chunks.ts";

function compileWhole(dist: string, name: string): Script {
  setFlagsFromString("--no-lazy");
  const script = compileChunk(dist, name);
  setFlagsFromString("--lazy");
  return script;
}

/** Validates a config here, and returns the chunks with those functions compiled that this called. */
async function rehearse(dist: string): Promise<Map<string, Script>> {
  const scripts = new Map<string, Script>();
  process.env.HOME = process.env.XDG_CONFIG_HOME = dist;
  process.argv.splice(
    2,
    Infinity,
    "validate",
    "--config",
    join(import.meta.dirname, "rehearsal.toml"),
  );
  chunkLoader(dist, createRequire(`${dist}/`), (name) => {
    const script = compileChunk(dist, name);
    scripts.set(name, script);
    return script;
  })("./hyprgraft.cjs");
  await once(process, "beforeExit");
  return scripts;
}

/** Compiles all of our own code. Of a library that every start loads, most is never called. */
export async function writeBytecode(dist: string, chunks: readonly OutputChunk[]): Promise<void> {
  tuneV8();
  const rehearsed = await rehearse(dist);
  mkdirSync(join(dist, BYTECODE_FOLDER));
  for (const { fileName, moduleIds } of chunks) {
    const isLibrary = moduleIds.some((id) => id.includes("/node_modules/"));
    const script = (isLibrary && rehearsed.get(fileName)) || compileWhole(dist, fileName);
    writeFileSync(join(dist, BYTECODE_FOLDER, fileName), script.createCachedData());
  }
}
