import { definePlugin } from "../api.ts";

// pyprland's empty plugin, which people edit to try an idea. Configs that list it must load.
export default definePlugin({
  name: "experimental",
  description: "Does nothing. To try an idea, start a plugin with `hyprgraft new NAME`.",
  setup() {},
});
