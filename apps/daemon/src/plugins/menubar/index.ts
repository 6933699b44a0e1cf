import { defineBarPlugin } from "./define.ts";

export default defineBarPlugin({
  name: "menubar",
  description: "Keeps a status bar running, on the best monitor that is on.",
  commandName: "bar",
  program: "uwsm app -- ashell",
});
