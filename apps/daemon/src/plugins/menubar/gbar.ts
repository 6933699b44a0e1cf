import { defineBarPlugin } from "./define.ts";

export default defineBarPlugin({
  name: "gbar",
  description: "The older name of menubar, which runs gBar by default.",
  commandName: "gbar",
  program: "gBar bar [monitor]",
});
