import type { Options } from "tsup";

/** A published library: ES modules with declarations. Private workspace packages are inlined. */
export function library(overrides: Options = {}): Options {
  return {
    entry: ["src/index.ts"],
    format: "esm",
    target: "node20",
    clean: true,
    dts: { resolve: [/^@hyprgraft\/user-files/], compilerOptions: { customConditions: [] } },
    ...overrides,
  };
}
