import type { Options } from "tsup";
import { INLINED } from "../../tooling/presets/tsup.ts";

const paths = {
  ...INLINED,
  "@hyprgraft/daemon/api": ["../daemon/dist/api.d.ts"],
  "@hyprgraft/ipc/niri": ["../../packages/ipc/dist/niri/index.d.ts"],
  "@hyprgraft/*": ["../../packages/*/dist/index.d.ts"],
};

// Only the declarations for plugin authors. build/bundle.ts makes the code.
export default {
  entry: ["src/plugin-api.ts", "src/plugin-testing.ts"],
  format: "esm",
  dts: { only: true, compilerOptions: { customConditions: [], paths } },
} satisfies Options;
