import { library } from "../../tooling/presets/tsup.ts";

export default library({
  entry: ["src/index.ts", "src/check-file/index.ts", "src/runtime/index.ts", "src/verify/index.ts"],
});
