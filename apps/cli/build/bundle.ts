import { cpSync, existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import manifest from "../package.json" with { type: "json" };

const cli = join(import.meta.dirname, "..");
const root = join(cli, "../..");
// zod is installed for its types only: from node_modules it would double the daemon's start time.
const installed = Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies });

rmSync(join(cli, "dist"), { recursive: true, force: true });
await build({
  absWorkingDir: cli,
  entryPoints: ["hyprgraft", "pypr", "hyprdynamicmonitors", "plugin-api", "plugin-testing"]
    .map((name) => `src/${name}.ts`)
    .filter((path) => existsSync(join(cli, path))),
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  conditions: ["hyprgraft-source"],
  mainFields: ["module", "main"],
  external: [...installed.filter((name) => name !== "zod"), "usocket", "x11"],
  banner: {
    js: 'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);',
  },
  logLevel: "warning",
});

for (const group of ["packages", "apps"]) {
  for (const name of readdirSync(join(root, group))) {
    const assets = join(root, group, name, "assets");
    if (name !== "cli" && existsSync(assets))
      cpSync(assets, join(cli, "assets"), { recursive: true });
  }
}
