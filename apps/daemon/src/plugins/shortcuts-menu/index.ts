import { didYouMean } from "@hyprgraft/user-files";
import { definePlugin } from "../../api.ts";
import { askMenu, menuPrograms } from "../shared/menu.ts";
import { shortcutsConfig } from "./config.ts";
import { entryPaths, findEntry, isSubmenu, labelled } from "./entries.ts";
import { runSteps } from "./steps.ts";

export default definePlugin({
  name: "shortcuts_menu",
  description: "A menu of your commands, with submenus and questions.",
  config: shortcutsConfig,
  programs: menuPrograms,
  setup(ctx) {
    async function ask(choices: string[], prompt: string) {
      if (choices.length === 1 && ctx.config.skip_single) return choices[0];
      if (choices.length > 0) return askMenu(ctx, choices, prompt);
      await ctx.notify(`There is nothing to choose from${prompt ? ` for "${prompt}"` : ""}.`);
      return undefined;
    }

    async function output(command: string) {
      // It may wait for the user too, as a password manager does.
      const { stdout, missing } = await ctx.untimed(ctx.run(command));
      if (missing) throw new Error(`${missing} was not found. Install it, or correct the command.`);
      return stdout;
    }

    const paths = () => entryPaths(ctx.config.entries);
    const options = {
      description: "Shows the menu, or one of its entries.",
      usage: "[path.to.entry]",
      complete: paths,
    };
    ctx.command("menu", options, async (words) => {
      const path = words.join(" ");
      let entry = findEntry(ctx.config.entries, path);
      if (entry === undefined)
        throw new Error(`The menu has no "${path}". ${didYouMean(path, paths()) ?? ""}`.trim());
      while (isSubmenu(entry)) {
        const entries = labelled(entry, ctx.config);
        const choice = await ask([...entries.keys()], path);
        entry = choice === undefined ? undefined : entries.get(choice);
        if (entry === undefined) return;
      }
      await runSteps([entry].flat(), ctx.variables, { ask, output, launch: ctx.launch });
    });
  },
});
