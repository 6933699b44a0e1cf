import { main } from "./hyprdynamicmonitors/main.ts";

// People send it signals by name: `kill -HUP $(pidof hyprdynamicmonitors)`.
process.title = "hyprdynamicmonitors";
void main(process.argv.slice(2)).then((code) => {
  process.exitCode = code;
});
