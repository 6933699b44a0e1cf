import { main } from "./hyprdynamicmonitors/main.ts";

// People send it signals by name: `kill -HUP $(pidof hyprdynamicmonitors)`.
process.title = "hyprdynamicmonitors";
process.exitCode = await main(process.argv.slice(2));
