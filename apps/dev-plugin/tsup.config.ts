import { library } from "../../tooling/presets/tsup.ts";

export default [
  library(),
  // The daemon loads this as it loads anyone's plugin: one file that needs no node_modules.
  library({
    entry: { "dev-plugin": "src/plugin.ts" },
    outDir: "assets",
    dts: false,
    splitting: false,
  }),
];
