import type { Options } from "tsup";

/** tsup inlines the declarations of what `paths` names. They are relative to a package's folder. */
export const INLINED = {
  "@hyprgraft/user-files": ["../../packages/user-files/src/index.ts"],
  "@hyprgraft/user-files/toml": ["../../packages/user-files/src/toml/index.ts"],
};

/** A published library: ES modules with declarations. Private workspace packages are inlined. */
export function library(overrides: Options = {}): Options {
  return {
    entry: ["src/index.ts"],
    format: "esm",
    target: "node20",
    clean: true,
    dts: { compilerOptions: { customConditions: [], paths: INLINED } },
    ...overrides,
  };
}
