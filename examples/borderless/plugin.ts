// hyprgraft plugin load examples/borderless/plugin.ts; then `hyprgraft hooks enable borderless`.
import { definePlugin } from "hyprgraft";

export default definePlugin({
  name: "borderless",
  description: "Hides every window's border, whatever the config and its rules say.",
  setup(ctx) {
    ctx.native.patch({
      name: "border_size",
      setting: "borderless", // Declared in config.toml, beside this file.
      symbol: /(::CWindow::getRealBorderSize|^CHyprBorderDecoration::borderSize)\(\) const$/,
      expect: "F3 0F 1E FA", // endbr64
      bytes: "31 C0 C3", // xor eax, eax; ret
    });
    ctx.native.onSettingChange((_, isOn) => ctx.notify(`Borders are ${isOn ? "hidden" : "back"}.`));
  },
});
