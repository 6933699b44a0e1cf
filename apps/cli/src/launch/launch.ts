// Compiling is most of the time that our commands take to start, so the build ships bytecode.
import { existsSync, readFileSync } from "node:fs";
import Module from "node:module";
import { BYTECODE_FOLDER, chunkLoader, compileChunk, tuneV8 } from "./chunks.ts";

const USED_AT_START = ["child_process", "cluster", "os", "tty", "timers/promises"];

/** Runs one of the bundle's entries. */
export function launch(entry: string): void {
  // Before the flags change, while the bytecode of Node's own modules is still accepted.
  for (const name of USED_AT_START) require(`node:${name}`);
  tuneV8();

  const bytecode = `${__dirname}/${BYTECODE_FOLDER}`;
  if (!existsSync(bytecode)) {
    // Another Node than the build's. From 22 on, it can keep a cache of its own.
    (Module as { enableCompileCache?(): unknown }).enableCompileCache?.();
    require(`./${entry}.cjs`);
    return;
  }
  const compile = (name: string) =>
    compileChunk(__dirname, name, readFileSync(`${bytecode}/${name}`));
  chunkLoader(__dirname, require, compile)(`./${entry}.cjs`);
}
