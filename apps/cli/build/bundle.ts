import { cpSync, existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build, type OutputOptions } from "rolldown";
import manifest from "../package.json" with { type: "json" };
import { writeBytecode } from "./bytecode.ts";
import { lazyZod } from "./lazy-zod.ts";

const cli = join(import.meta.dirname, "..");
const root = join(cli, "../..");

// zod is installed for its types only: from node_modules it would double the daemon's start time.
const installed = Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies });
// dbus-next tries the last two, and does without.
const external = [...installed.filter((name) => name !== "zod"), "usocket", "x11"];

function bundle(entries: string[], output: OutputOptions) {
  return build({
    cwd: cli,
    input: Object.fromEntries(entries.map((name) => [name, `src/${name}.ts`])),
    platform: "node",
    external,
    plugins: [lazyZod],
    resolve: {
      conditionNames: ["hyprgraft-source", "node", "import"],
      mainFields: ["module", "main"],
    },
    checks: { ineffectiveChunkOptimization: false },
    transform: { target: "node20" },
    // Names are kept, for stack traces.
    output: {
      dir: "dist",
      comments: { legal: true, annotation: false, jsdoc: false },
      minify: {
        compress: false,
        mangle: false,
        codegen: { removeWhitespace: true, asciiOnly: true },
      },
      ...output,
    },
  });
}

rmSync(join(cli, "dist"), { recursive: true, force: true });
await bundle(["plugin-api", "plugin-testing"], { format: "esm" });
// Node starts CommonJS much faster than ES modules.
const { output } = await bundle(["hyprgraft", "pypr", "hyprdynamicmonitors"], {
  format: "cjs",
  strict: true,
  dynamicImportInCjs: false,
  entryFileNames: "[name].cjs",
  chunkFileNames: "[name]-[hash].cjs",
});
await writeBytecode(
  join(cli, "dist"),
  output.filter((file) => file.type === "chunk"),
);
await bundle(["launch/launch"], { format: "cjs", strict: true, entryFileNames: "launch.cjs" });

for (const group of ["packages", "apps"]) {
  for (const name of readdirSync(join(root, group))) {
    const assets = join(root, group, name, "assets");
    if (name !== "cli" && existsSync(assets))
      cpSync(assets, join(cli, "assets"), { recursive: true });
  }
}
