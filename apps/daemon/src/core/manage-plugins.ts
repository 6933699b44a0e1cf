import querystring from "node:querystring";
import { CommandError, PluginError } from "@hyprgraft/plugin-host";
import type { PluginControl } from "../context/types.ts";

/** The protocol splits on spaces and has no quoting, so a path may come percent-encoded. */
export async function managePlugins(plugins: PluginControl, [verb = "list", ...words]: string[]) {
  const subject = querystring.unescape(words.join(" "));
  if (verb === "list") return plugins.list().map(({ schema: _, ...info }) => info);
  try {
    if (subject && verb === "load") return `Loaded ${(await plugins.load(subject)).name}.`;
    if (subject && verb === "reload") return `Reloaded ${(await plugins.reload(subject)).name}.`;
    if (subject && verb === "unload")
      return await plugins.unload(subject).then(() => `Unloaded ${subject}.`);
  } catch (error) {
    if (!(error instanceof PluginError)) throw error;
    const survives =
      verb === "reload" &&
      plugins.list().some(({ name, state }) => name === subject && state === "running");
    throw new CommandError(
      survives ? `${error.message}\nThe old version keeps running.` : error.message,
    );
  }
  throw new CommandError("Usage: plugin list | load FILE | unload NAME | reload NAME");
}
