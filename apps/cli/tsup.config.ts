import type { Options } from "tsup";

// Only the declarations for plugin authors. build/bundle.ts makes the code.
export default {
  entry: ["src/plugin-api.ts", "src/plugin-testing.ts"],
  format: "esm",
  dts: { only: true, resolve: [/^@hyprgraft\//], compilerOptions: { customConditions: [] } },
} satisfies Options;
