import { CommandError, definePlugin, z } from "../../api.ts";
import { actOnDesktop, onLeavingDesktop } from "../shared/desktop.ts";
import { isPair } from "../shared/geometry.ts";
import { releaseOthers, type Stash, send, toggle } from "./plan.ts";

const pair = z.string().refine(isPair, 'expected two lengths, such as "24% 300px"');

const StashOptions = z.object({
  size: pair.describe("Width and height, in `px` or `%` of the monitor."),
  position: pair.describe("Its top left corner, from the monitor's, in `px` or `%`."),
  preserve_aspect: z.boolean().default(false).describe("Show it where it was left, at that size."),
  animation: z.string().default("").describe("Has no effect."),
});

export default definePlugin({
  name: "stash",
  description: "Keeps any one window in a named slot, to show as a pinned overlay.",
  compositors: ["hyprland"],
  config: z.record(z.string(), StashOptions),
  setup(ctx) {
    const names = () => Object.keys(ctx.config);

    function stashNamed(name: string): Stash {
      const options = names().includes(name) ? ctx.config[name] : undefined;
      if (options) return { ...options, name };
      const problem = name ? `Unknown stash '${name}'.` : "Name a stash.";
      const known = names().join(", ") || "none; add a [stash.NAME] table";
      throw new CommandError(`${problem} The config has: ${known}.`);
    }

    function addCommand(command: string, description: string, plan: typeof send) {
      ctx.command(command, { description, usage: "<name>", complete: names }, (args) => {
        const stash = stashNamed(args.join(" "));
        return actOnDesktop(ctx, (desktop) => plan(desktop, stash));
      });
    }
    addCommand("stash_send", "Puts the focused window in a stash, or takes it out.", send);
    addCommand("stash_toggle", "Shows or hides a stash's window.", toggle);

    const releaseHomeless = () => actOnDesktop(ctx, (desktop) => releaseOthers(desktop, names()));
    ctx.onConfigChange(releaseHomeless);
    onLeavingDesktop(ctx, (desktop) => releaseOthers(desktop, []));
    // A daemon that was killed may have left windows in stashes that have gone since.
    ctx.enqueue(releaseHomeless);
  },
});
